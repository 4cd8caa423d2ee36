using Bodkin.Hashing.Words;

namespace Bodkin.Hashing.Passages;

/// <summary>What a <see cref="DocumentSet"/> found. Documents are numbered in the order in which they were added.</summary>
/// <param name="Documents">Every document, templates too.</param>
/// <param name="Pairs">Ranked by the larger share, then the smaller, then the documents' order.</param>
/// <param name="MostCommon">The common run that is in the most documents, if any run is common.</param>
/// <param name="Crowds">The groups of documents with the same words that were too large to be paired each with each.</param>
internal sealed record Overlaps(Document[] Documents, List<DocumentPair> Pairs, CommonRun? MostCommon, Crowd[] Crowds);

/// <param name="Wording">Its words.</param>
/// <param name="Given">The stretches of words that come from a template.</param>
internal sealed record Document(Wording Wording, Stretch[] Given)
{
    /// <summary>How many words do not come from a template.</summary>
    public int OwnWords { get; } = Wording.Words.Count - Given.Sum(given => given.Length);

    /// <summary>The bytes from the start of one word to the end of the last of <paramref name="count"/>.</summary>
    public Stretch BytesOf(int word, int count) => new(Wording.Places[word].Start, Wording.Places[word + count - 1].End);
}

/// <summary>Two documents, of which A is a subject, and the fraction of each one's own words that their passages cover.</summary>
internal readonly record struct DocumentPair(int A, int B, double ShareOfA, double ShareOfB, ArraySegment<Passage> Passages);

/// <summary>Words that two documents share, and that cannot be extended at either end.</summary>
internal readonly record struct Passage(int StartInA, int StartInB, int Length);

/// <summary>A run by its first occurrence, and the number of documents that hold it.</summary>
internal sealed record CommonRun(int Document, int Word, int Holders);

/// <summary>Documents with the same words, each of which is paired with the first only.</summary>
internal sealed record Crowd(int First, int Size);
