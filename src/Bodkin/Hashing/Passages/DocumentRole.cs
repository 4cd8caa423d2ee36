namespace Bodkin.Hashing.Passages;

internal enum DocumentRole
{
    /// <summary>Compared with all other subjects, and with the archive.</summary>
    Subject,

    /// <summary>Compared with the subjects only.</summary>
    Archive,

    /// <summary>Text that everyone was given. It is taken out of the other documents.</summary>
    Template,
}
