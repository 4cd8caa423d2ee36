using Bodkin.Hashing.Words;

namespace Bodkin.Hashing.Passages;

/// <summary>What a <see cref="DocumentSet"/> found. Documents are numbered in the order in which they were added.</summary>
/// <param name="Documents">Every document, templates too.</param>
/// <param name="Pairs">Ranked by the larger share, then the smaller, then the documents' order.</param>
/// <param name="MostCommon">The common run that is in the most documents, if any run is common.</param>
/// <param name="Crowds">The groups of documents with the same words that were too large to be paired each with each.</param>
internal sealed record Overlaps(Document[] Documents, DocumentPair[] Pairs, CommonRun? MostCommon, Crowd[] Crowds);

/// <param name="Wording">Its words.</param>
/// <param name="Given">The stretches of words that come from a template.</param>
internal sealed record Document(Wording Wording, Stretch[] Given)
{
    /// <summary>How many words do not come from a template.</summary>
    public int OwnWords { get; } = Wording.Words.Count - Given.Sum(given => given.Length);
}

/// <summary>Two documents, of which A is a subject, and the fraction of each one's own words that their passages cover.</summary>
internal readonly record struct DocumentPair(int A, int B, double ShareOfA, double ShareOfB, ArraySegment<Passage> Passages)
    : IComparable<DocumentPair>
{
    public long LargerShareBits => Math.Max(BitConverter.DoubleToInt64Bits(ShareOfA), BitConverter.DoubleToInt64Bits(ShareOfB));

    private long SmallerShareBits => Math.Min(BitConverter.DoubleToInt64Bits(ShareOfA), BitConverter.DoubleToInt64Bits(ShareOfB));

    /// <summary>By rank.</summary>
    public int CompareTo(DocumentPair other) =>
        LargerShareBits != other.LargerShareBits ? other.LargerShareBits.CompareTo(LargerShareBits)
        : SmallerShareBits != other.SmallerShareBits ? other.SmallerShareBits.CompareTo(SmallerShareBits)
        : A != other.A ? A - other.A
        : B - other.B;
}

/// <summary>Words that two documents share, and that cannot be extended at either end.</summary>
internal readonly record struct Passage(int StartInA, int StartInB, int Length) : IComparable<Passage>
{
    /// <summary>The same with A and B changed over.</summary>
    public Passage Mirror() => new(StartInB, StartInA, Length);

    /// <summary>By the start in A, and there the longest first, so that a passage comes after any that holds it.</summary>
    public int CompareTo(Passage other) =>
        StartInA != other.StartInA ? StartInA - other.StartInA
        : Length != other.Length ? other.Length - Length
        : StartInB - other.StartInB;
}

/// <summary>A run by its first occurrence, and the number of documents that hold it.</summary>
internal sealed record CommonRun(int Document, int Word, int Holders)
{
    /// <summary>Ties go to the first in the text, since the order in which runs are met changes with the hash.</summary>
    public static CommonRun? MoreCommon(CommonRun? x, CommonRun? y) => x is null || y is null
        ? x ?? y
        : (-x.Holders, x.Document, x.Word).CompareTo((-y.Holders, y.Document, y.Word)) < 0 ? x : y;
}

/// <summary>Documents with the same words, each of which is paired with the first only.</summary>
internal sealed record Crowd(int First, int Size);
