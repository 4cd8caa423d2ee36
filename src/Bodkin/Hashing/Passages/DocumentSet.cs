using Bodkin.Hashing.Words;
using Bodkin.Vectors;

namespace Bodkin.Hashing.Passages;

/// <summary>
/// Collects documents, and finds the passages that they share. Their texts can be split on several threads; all else is for one
/// at a time.
/// </summary>
internal sealed class DocumentSet(Allocator allocate, int mostWords = DocumentSet.MostWords)
{
    /// <summary>In all documents together. With more, the index of runs could outgrow an array.</summary>
    public const int MostWords = 250_000_000;

    // For fewer words, starting a thread costs more than it saves.
    private const int WordsForThread = 50_000;

    private readonly Vocabulary _vocabulary = new(allocate);
    private readonly List<(Wording Wording, DocumentRole Role)> _documents = [];
    private int _words;

    /// <summary>How many more words can be added. Any thread may ask.</summary>
    public int Room => mostWords - Volatile.Read(ref _words);

    /// <summary>A splitter for one thread.</summary>
    public WordSplitter CreateSplitter() => new(_vocabulary, VectorWidth.Widest, allocate);

    /// <summary>Adds the next document, which has words, unless there is no room for them.</summary>
    public bool TryAdd(Wording wording, DocumentRole role = DocumentRole.Subject)
    {
        if (wording.Words.Count > Room)
        {
            return false;
        }

        _documents.Add((wording, role));
        _words += wording.Words.Count;
        return true;
    }

    /// <summary>Compares the documents, which can be done once.</summary>
    public Overlaps Compare(OverlapOptions options)
    {
        options = options with { Threads = Math.Min(options.Threads, 1 + (_words / WordsForThread)) };
        Wording[] wordings = Hyphens.Mend([.. _documents.Select(document => document.Wording)], _vocabulary);
        int[] subjects = With(DocumentRole.Subject);
        int[] numbers = [.. subjects, .. With(DocumentRole.Archive)];
        ArraySegment<int>[] compared = Array.ConvertAll(numbers, number => wordings[number].Words);

        var row = new WordRow(compared, subjects.Length, options.Threads, allocate);
        var twins = new Twins(compared, subjects.Length, options.MaxDocuments);
        int[] templates = With(DocumentRole.Template);
        Templates.Blank(row, templates.Select(number => wordings[number].Words), options);
        Document[] documents = Array.ConvertAll(wordings, wording => new Document(wording, []));
        for (int document = 0; document < numbers.Length && templates.Length > 0; document++)
        {
            documents[numbers[document]] = new Document(wordings[numbers[document]], row.StretchesOf(document, blank: true));
        }

        var runs = new RunIndex(row, options, allocate);
        DocumentPair[][] pairs = Pairing.Find(
            row, options.Threads, () => new(row, runs, twins, options.MinWords), () => new(row, numbers, documents));
        IEnumerable<Crowd> crowds = twins.Crowds.Select(crowd => crowd with { First = numbers[crowd.First] });
        return new Overlaps(
            documents,
            Ranking.Of(pairs, options.Threads),
            runs.MostCommon is { } common ? common with { Document = numbers[common.Document] } : null,
            [.. crowds.Where(crowd => documents[crowd.First].OwnWords > 0)]);
    }

    private int[] With(DocumentRole role) =>
        [.. Enumerable.Range(0, _documents.Count).Where(number => _documents[number].Role == role)];
}
