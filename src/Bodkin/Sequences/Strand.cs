namespace Bodkin.Sequences;

/// <summary>One of the two strands of DNA. Positions are always counted on the plus strand.</summary>
public enum Strand
{
    /// <summary>The sequence as it is written.</summary>
    Plus,

    /// <summary>Its reverse complement.</summary>
    Minus,
}
