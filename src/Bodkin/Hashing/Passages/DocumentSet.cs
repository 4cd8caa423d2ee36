using Bodkin.Hashing.Words;
using Bodkin.Vectors;

namespace Bodkin.Hashing.Passages;

/// <summary>Collects documents, and finds the passages that they share. One thread uses it at a time.</summary>
internal sealed class DocumentSet(Allocator allocate)
{
    /// <summary>In all documents together. With more, the index of runs could outgrow an array.</summary>
    public const int MostWords = 250_000_000;

    private readonly WordSplitter _splitter = new(VectorWidth.Widest, allocate);
    private readonly List<(Wording Wording, DocumentRole Role)> _documents = [];
    private long _words;

    public DocumentSet()
        : this(length => new int[length])
    {
    }

    /// <summary>Whether the documents have more than <see cref="MostWords"/>, and so cannot be compared.</summary>
    public bool IsTooLarge => _words > MostWords;

    /// <summary>Adds a UTF-8 text as the next document, unless it has no words. The text is not kept.</summary>
    public bool TryAdd(ReadOnlySpan<byte> text, DocumentRole role = DocumentRole.Subject)
    {
        Wording wording = _splitter.Split(text);
        if (wording.Words.Count > 0)
        {
            _documents.Add((wording, role));
            _words += wording.Words.Count;
        }

        return wording.Words.Count > 0;
    }

    /// <summary>Compares the documents, which can be done once.</summary>
    public Overlaps Compare(OverlapOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(_words, MostWords);
        Wording[] wordings = Hyphens.Mend([.. _documents.Select(document => document.Wording)], _splitter.Vocabulary);
        int[] subjects = With(DocumentRole.Subject);
        int[] numbers = [.. subjects, .. With(DocumentRole.Archive)];
        ArraySegment<int>[] compared = Array.ConvertAll(numbers, number => wordings[number].Words);

        var row = new WordRow(compared, subjects.Length, allocate);
        var twins = new Twins(compared, subjects.Length, options.MaxDocuments);
        Templates.Blank(row, With(DocumentRole.Template).Select(number => wordings[number].Words), options);
        Document[] documents = Array.ConvertAll(wordings, wording => new Document(wording, []));
        for (int document = 0; document < numbers.Length; document++)
        {
            documents[numbers[document]] = new Document(wordings[numbers[document]], row.StretchesOf(document, blank: true));
        }

        var runs = new RunIndex(row, options, allocate);
        var pairs = new PairList(row, numbers, documents);
        pairs.AddAll(new PassageFinder(row, runs, twins, options.MinWords).Find());
        IEnumerable<Crowd> crowds = twins.Crowds.Select(crowd => crowd with { First = numbers[crowd.First] });
        return new Overlaps(
            documents,
            pairs.Rank(),
            runs.MostCommon is { } common ? common with { Document = numbers[common.Document] } : null,
            [.. crowds.Where(crowd => documents[crowd.First].OwnWords > 0)]);
    }

    private int[] With(DocumentRole role) =>
        [.. Enumerable.Range(0, _documents.Count).Where(number => _documents[number].Role == role)];
}
