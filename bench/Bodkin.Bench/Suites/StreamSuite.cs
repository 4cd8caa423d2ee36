namespace Bodkin.Bench.Suites;

/// <summary>Streams and pushed pieces, against the same searcher on the whole text.</summary>
internal static class StreamSuite
{
    private const string Whole = "span";
    private const string BareRead = "read only";
    private const int PieceLength = 64 << 10;

    private static readonly int[] Counts = [1, 10, 1_000, 100_000];

    public static Suite Suite => new(
        "Streaming",
        Unit.GigabytesPerSecond,
        [Whole, BareRead],
        [
            .. from count in Counts select Streamed("read", count, "from a `MemoryStream`", Read),
            .. from count in Counts select Streamed("push", count, "pushed 64 KiB at a time", Push),
            .. from count in Counts select Streamed("file", count, "from a `FileStream`, in the page cache", ReadFile),
        ]);

    /// <summary>Pushes a text in pieces of one length. Gives the number of hits and the sum of their ends.</summary>
    public static Answer Push(Searcher<byte> searcher, ReadOnlySpan<byte> text, int pieceLength)
    {
        Answer answer = default;
        Action<StreamHit> onHit = hit => answer = answer.Add(hit.Offset + hit.Length);
        PushScanner<byte> scanner = searcher.CreatePushScanner();
        for (int start = 0; start < text.Length; start += pieceLength)
        {
            scanner.Push(text.Slice(start, Math.Min(pieceLength, text.Length - start)), onHit);
        }

        scanner.Complete(onHit);
        return answer;
    }

    private static Race Streamed(string name, int count, string how, Func<Searcher<byte>, int, Answer> run) => new(
        $"stream/{name}-{Race.Label(count)}",
        $"{count:N0} {(count == 1 ? "word" : "words")} in English, {how}",
        heat =>
        {
            Searcher<byte> searcher = Searcher.CreateUtf8(Patterns.Words(count));
            int length = Corpus.English.Bytes.Length;
            heat.Plan = searcher.Plan;
            heat.Enter(new(Contender.Bodkin, () => Lap.Time(() => run(searcher, length)))
            {
                Work = length,
                WarmUp = () => run(searcher, 2 * PieceLength),
            });
            new TextRace<byte>(heat, Corpus.English.Bytes).Enter(Whole, text => searcher.Ends(text));
            if (name == "file")
            {
                heat.Enter(new(BareRead, () => Lap.Time(ReadWithoutSearching)) { Work = length, Expected = new(length) });
            }
        },
        name == "file" ? [Target.Compare(Whole), Target.Compare(BareRead)] : [Target.AtLeast(0.8, Whole)]);

    private static Answer Push(Searcher<byte> searcher, int length) =>
        Push(searcher, Corpus.English.Bytes.AsSpan(0, length), PieceLength);

    /// <summary>The copy that any reader of a file pays for before it can search.</summary>
    private static Answer? ReadWithoutSearching()
    {
        using FileStream stream = OpenFile();
        var block = new byte[Streaming.TextWindow<byte>.BlockLength];
        long total = 0;
        while (stream.Read(block) is > 0 and int count)
        {
            total += count;
        }

        return new(total);
    }

    private static FileStream OpenFile() => File.OpenRead(Cache.Existing("english.txt"));

    private static Answer Read(Searcher<byte> searcher, int length)
    {
        using var stream = new MemoryStream(Corpus.English.Bytes, 0, length, writable: false);
        return Search(searcher, stream);
    }

    private static Answer ReadFile(Searcher<byte> searcher, int length)
    {
        using FileStream stream = OpenFile();
        stream.Position = stream.Length - length;
        return Search(searcher, stream);
    }

    private static Answer Search(Searcher<byte> searcher, Stream stream)
    {
        Answer answer = default;
        foreach (StreamHit hit in searcher.FindAll(stream))
        {
            answer = answer.Add(hit.Offset + hit.Length);
        }

        return answer;
    }
}
