namespace Bodkin.Indexing.Storage;

[Flags]
internal enum DocumentTraits : ushort
{
    None = 0,

    /// <summary>The name is a path, so <c>./a//b</c> and <c>a/b</c> are the same name.</summary>
    Path = 1,

    /// <summary>
    /// It comes from the same source as the document before. It replaces nothing, and is replaced with that one.
    /// </summary>
    Sibling = 2,

    /// <summary>Its file was found by walking a folder.</summary>
    InFolder = 4,

    /// <summary>It holds a NUL byte.</summary>
    Binary = 8,

    /// <summary>Its file was read as UTF-8, but seems to be text in some other encoding.</summary>
    NotUtf8 = 16,
}

/// <summary>What an index keeps of a document besides its text.</summary>
/// <param name="Name">What a later document must be called to replace it.</param>
internal sealed record DocumentSource(byte[] Name)
{
    public const int LongestName = ushort.MaxValue;

    /// <summary>In a text index the name of the file's encoding, empty for UTF-8. In a DNA index the record's name.</summary>
    public byte[] Label { get; init; } = [];

    public DocumentTraits Traits { get; init; }

    public int MarkLength { get; init; }

    /// <summary>How many bytes of the file became these whole characters. Null if the text is the file's own bytes.</summary>
    public Func<ReadOnlySpan<byte>, long>? StoredLength { get; init; }
}
