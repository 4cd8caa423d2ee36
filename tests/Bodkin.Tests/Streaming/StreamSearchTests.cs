using System.Text;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Streaming;

public class StreamSearchTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(CaseTable.Names), MemberType = typeof(CaseTable))]
    public void A_case_cut_anywhere_gives_the_same_hits(string name)
    {
        Case row = CaseTable.Named(name);
        foreach (TextForm form in Scenario.Forms)
        {
            CheckEveryCut(row.In(form), row.Text);
        }
    }

    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void A_random_text_cut_anywhere_gives_the_same_hits(string alphabet) =>
        Assert.InRange(Pieces.Scenarios(alphabet, 40, rounds: 4).Sum(row =>
            CheckEveryCut(row.Scenario, row.Text)), 100, int.MaxValue);

    [Theory]
    [InlineData("Kelvin and long s", MatchKind.LeftmostLongest)]
    [InlineData("Deseret", MatchKind.LeftmostFirst)]
    [InlineData("two letters", MatchKind.Overlapping)]
    public async Task A_long_dense_text_gives_the_same_hits_from_every_source(string alphabet, MatchKind kind)
    {
        var random = new Random(1);
        string[] patterns = [.. Alphabet.Named(alphabet).Patterns(random, 12, 1, 4).Where(Units.IsWellFormed)];
        string text = Alphabet.Named(alphabet).Text(random, patterns, 200_000);
        var options = new SearchOptions { Kind = kind, IgnoreCase = true };

        Searcher<char> chars = Searcher.Create(patterns, options);
        Hit[] expected = chars.FindAll(text);
        Assert.InRange(expected.Length, 40_000, int.MaxValue);
        Same(chars.FindAll(new StringReader(text)));
        Same(await chars.FindAllAsync(new StringReader(text), Token).ToListAsync(Token));
        Same(await chars.FindAllAsync(new PieceReader(text.Chunk(4099)), Token).ToListAsync(Token));
        Assert.Null(Difference.Between<Hit>(expected, Pieces.Push(chars.CreatePushScanner(), [[.. text]])));

        Searcher<byte> bytes = Searcher.CreateUtf8(patterns, options);
        byte[] utf8 = Units.Of<byte>(text);
        expected = bytes.FindAll(utf8);
        Same(bytes.FindAll(new MemoryStream(utf8)));
        Same(await bytes.FindAllAsync(new MemoryStream(utf8), Token).ToListAsync(Token));
        Same(await bytes.FindAllAsync(new PieceStream(utf8.Chunk(4099)), Token).ToListAsync(Token));
        Assert.Null(Difference.Between<Hit>(expected, Pieces.Push(bytes.CreatePushScanner(), [utf8])));

        void Same(IEnumerable<StreamHit> hits) => Assert.Null(Difference.Between<Hit>(expected, Pieces.AsHits(hits)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    [InlineData(1 << 20)]
    public void A_pattern_longer_than_a_block_is_found(int pieceLength)
    {
        var text = new byte[700_000];
        new Random(2).NextBytes(text);
        text.AsSpan(9, 300_000).CopyTo(text.AsSpan(400_000));
        Searcher<byte> searcher = Searcher.Create(text.AsSpan(9, 300_000));
        Hit[] expected = [new(0, 9, 300_000), new(0, 400_000, 300_000)];

        Assert.Equal(expected, Pieces.Push(searcher.CreatePushScanner(), text.Chunk(pieceLength)));
        Assert.Equal(expected, Pieces.Pull(searcher, text.Chunk(pieceLength)));
        Assert.Equal(expected, Pieces.AsHits(searcher.FindAll(new MemoryStream(text))));
    }

    [Fact]
    public void Offsets_pass_four_gibibytes()
    {
        IEnumerable<byte[]> pieces = Enumerable.Repeat(new byte[1 << 16], 1 << 16).Append([.. ".o"u8]).Append([.. "wl"u8]);

        Assert.Equal([new StreamHit(0, (1L << 32) + 1, 3)], Searcher.CreateUtf8("owl").FindAll(new PieceStream(pieces)));
    }

    [Fact]
    public void A_hit_is_given_before_the_stream_is_read_again()
    {
        static IEnumerable<byte[]> Stalling()
        {
            yield return [.. "an owl"u8];
            throw new TimeoutException("A live stream would have blocked here.");
        }

        Assert.Equal(
            new StreamHit(0, 3, 3), Searcher.CreateUtf8(["owl", "nightingale"]).FindAll(new PieceStream(Stalling())).First());
    }

    [Fact]
    public void Offsets_count_from_where_the_stream_stood_and_it_stays_open()
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes("owl, owl")) { Position = 2 };

        Assert.Equal([new StreamHit(0, 3, 3)], Searcher.CreateUtf8("owl").FindAll(stream));
        Assert.Equal(8, stream.Position);
    }

    [Theory]
    [InlineData("no hit here")]
    [InlineData("owl owl owl")]
    public async Task Cancelling_ends_an_endless_search(string piece)
    {
        using var cancel = new CancellationTokenSource();
        IEnumerable<char[]> endless = Enumerable.Range(0, int.MaxValue).Select(index =>
        {
            if (index == 5)
            {
                cancel.Cancel();
            }

            return piece.ToCharArray();
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
            await Searcher.Create("owl").FindAllAsync(new PieceReader(endless), cancel.Token).CountAsync(Token));
    }

    [Fact]
    public void A_null_argument_is_refused_at_the_call()
    {
        Assert.Throws<ArgumentNullException>("stream", () => Searcher.CreateUtf8("a").FindAll((Stream)null!));
        Assert.Throws<ArgumentNullException>("stream", () => Searcher.CreateUtf8("a").FindAllAsync(null!, Token));
        Assert.Throws<ArgumentNullException>("reader", () => Searcher.Create("a").FindAll((TextReader)null!));
        Assert.Throws<ArgumentNullException>("reader", () => Searcher.Create("a").FindAllAsync(null!, Token));
        Assert.Throws<ArgumentNullException>("onHit", () => Searcher.Create("a").CreatePushScanner().Push("b", null!));
    }

    [Fact]
    public void A_scanner_refuses_to_go_on_after_its_callback_threw()
    {
        PushScanner<char> scanner = Searcher.Create("owl").CreatePushScanner();

        Assert.Throws<TimeoutException>(() => scanner.Push("owl owl", _ => throw new TimeoutException()));
        Assert.Throws<InvalidOperationException>(() => scanner.Push("owl", _ => { }));
        Assert.Throws<InvalidOperationException>(() => scanner.Complete(_ => { }));
    }

    internal static int CheckEveryCut(Scenario scenario, string text) =>
        scenario.Form == TextForm.Utf16
            ? CheckEveryCut(scenario, Units.Of<char>(text))
            : CheckEveryCut(scenario, Units.Of<byte>(text));

    private static int CheckEveryCut<T>(Scenario scenario, T[] text)
        where T : unmanaged
    {
        Hit[] expected = scenario.Oracle<T>().FindAll(text);
        Searcher<T> searcher = scenario.Searcher<T>();

        // One scanner for all the cuts also shows that Complete leaves nothing behind.
        PushScanner<T> scanner = searcher.CreatePushScanner();
        foreach (T[][] pieces in Pieces.EveryCut(text))
        {
            Pieces.Same(expected, Pieces.Push(scanner, pieces), scenario, pieces);
            Pieces.Same(expected, Pieces.Pull(searcher, pieces), scenario, pieces);
        }

        return expected.Length;
    }
}
