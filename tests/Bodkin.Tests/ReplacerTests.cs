using System.Buffers;
using System.Text;
using Bodkin.Tests.Streaming;

namespace Bodkin.Tests;

public class ReplacerTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Output_is_never_searched_again() =>
        Assert.Equal("right left", Replacer.Create([("left", "right"), ("right", "left")]).Replace("left right"));

    [Fact]
    public void Pairs_come_as_tuples_dictionaries_or_bytes()
    {
        var pairs = new Dictionary<string, string> { ["é"] = "e", ["-"] = "" };

        Assert.Equal("cafe", Replacer.Create(pairs).Replace("ca-fé"));
        Assert.Equal("cafe"u8, Replacer.CreateUtf8(pairs).Replace("ca-fé"u8));
        Assert.Equal("cafe"u8, Replacer.CreateUtf8([new("é", "e")]).Replace("café"u8));
        Assert.Equal([7, 0, 0], Replacer.Create([(new byte[] { 255 }, new byte[] { 0, 0 })]).Replace([7, 255]));
    }

    [Fact]
    public void A_text_without_a_hit_is_returned_itself()
    {
        string text = new('x', 9);

        Assert.Same(text, Replacer.Create([("a", "b")]).Replace(text));
        Assert.Same(text, Replacer.Create([]).Replace(text));
        Assert.Same(text, Replacer.CreateMask(["a"], "*").Replace(text));
    }

    [Fact]
    public void A_callback_gets_each_hit_and_its_text()
    {
        Searcher<char> searcher = Searcher.Create(["oak", "elm"], new SearchOptions { IgnoreCase = true });
        Replacer<char> replacer = Replacer.Create(searcher, (hit, text) => $"<{text} {hit.Pattern}@{hit.Offset}>");

        Assert.Equal("an <Elm 1@3>, an <OAK 0@11>", replacer.Replace("an Elm, an OAK"));
        Assert.Equal("an E", Replacer.Create(searcher, (_, text) => text[..1]).Replace("an Elm"));
    }

    [Fact]
    public void A_secret_split_over_pieces_does_not_leak()
    {
        PushReplacer<char> push = Replacer.Create([("pin-42", "*"), ("pin-4242", "#")]).CreatePushReplacer();
        var output = new ArrayBufferWriter<char>();

        push.Push("a pin-4", output);
        push.Push("2", output);
        Assert.Equal("a ", output.WrittenSpan.ToString());
        push.Push("42 b", output);
        push.Complete(output);
        Assert.Equal("a # b", output.WrittenSpan.ToString());
    }

    [Theory]
    [InlineData("a red-fox-den42 b", "a * b")]
    [InlineData("red-foxred-fox red-fox", "* *")]
    [InlineData("red-fox-den4", "*-den4")]
    public void A_mask_covers_overlapping_and_touching_secrets_under_every_kind(string text, string expected)
    {
        foreach (MatchKind kind in Enum.GetValues<MatchKind>())
        {
            var mask = Replacer.CreateMask(["red-f", "red-fox", "fox-den42"], "*", new() { Kind = kind });
            Assert.Equal(expected, mask.Replace(text));
        }
    }

    [Fact]
    public void Bad_arguments_are_refused_by_name_and_index()
    {
        var overlapping = new SearchOptions { Kind = MatchKind.Overlapping };

        Assert.Throws<ArgumentException>("options", () => Replacer.Create([("a", "b")], overlapping));
        Assert.Throws<ArgumentException>("searcher", () => Replacer.Create(Searcher.Create("a", overlapping), (_, text) => text));
        Assert.Throws<ArgumentException>("mask", () => Replacer.CreateUtf8Mask(["a"], "\uD800"));
        Assert.Throws<ArgumentNullException>("mask", () => Replacer.CreateMask(["a"], null!));
        Assert.Throws<ArgumentNullException>("pairs", () => Replacer.Create((Dictionary<string, string>)null!));
        Assert.Throws<ArgumentNullException>("text", () => Replacer.Create([]).Replace(null!));
        Assert.Throws<ArgumentNullException>("output", () => Replacer.CreateUtf8([]).Replace(Stream.Null, null!));
        (string, string)[] badPairs = [("", "b"), (null!, "b"), ("a", null!), ("\uD800", "b"), ("a", "\uD800")];
        foreach ((string, string) bad in badPairs)
        {
            var failure = Assert.Throws<ArgumentException>(
                () => Replacer.CreateUtf8([.. Enumerable.Repeat(("x", "y"), 37), bad]));
            Assert.Contains("37", failure.Message);
        }
    }

    [Fact]
    public async Task A_long_text_is_the_same_through_every_stream()
    {
        string text = string.Concat(Enumerable.Range(0, 60_000).Select(i => $"{i} é "));
        string expected = text.Replace("é", "eee eee eee eee eee eee", StringComparison.Ordinal);
        (string, string)[] pairs = [("é", "eee eee eee eee eee eee")];
        using StringWriter chars = new(), asyncChars = new();
        using MemoryStream bytes = new(), asyncBytes = new();

        Replacer.Create(pairs).Replace(new StringReader(text), chars);
        await Replacer.Create(pairs).ReplaceAsync(new PieceReader(text.Chunk(50_001)), asyncChars, Token);
        Replacer.CreateUtf8(pairs).Replace(new MemoryStream(Encoding.UTF8.GetBytes(text)), bytes);
        await Replacer.CreateUtf8(pairs)
            .ReplaceAsync(new PieceStream(Encoding.UTF8.GetBytes(text).Chunk(50_001)), asyncBytes, Token);

        Assert.Equal(expected, Replacer.Create(pairs).Replace(text));
        Assert.Equal(expected, chars.ToString());
        Assert.Equal(expected, asyncChars.ToString());
        Assert.Equal(expected, Encoding.UTF8.GetString(bytes.ToArray()));
        Assert.Equal(expected, Encoding.UTF8.GetString(asyncBytes.ToArray()));
    }

    [Fact]
    public void Long_masks_and_stretches_survive_pauses_for_output()
    {
        string mask = new('*', 40_000);
        string text = string.Concat(Enumerable.Repeat("abab ", 20)) + string.Concat(Enumerable.Repeat("ab", 200_000)) + ".";
        using var output = new StringWriter();

        Replacer.CreateMask(["aba", "bab"], mask).Replace(new StringReader(text), output);

        Assert.Equal(string.Concat(Enumerable.Repeat(mask + " ", 20)) + mask + ".", output.ToString());
    }

    [Fact]
    public void Dense_hits_with_a_long_replacement_take_little_memory()
    {
        Replacer<byte> replacer = Replacer.Create([(new byte[1], new byte[10_000])]);
        using var input = new MemoryStream(new byte[20_000]);

        long before = GC.GetAllocatedBytesForCurrentThread();
        replacer.Replace(input, Stream.Null);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void A_writer_with_small_segments_gets_everything()
    {
        string text = string.Concat(Enumerable.Repeat("left, " + new string('.', 5000), 9));
        var pipe = new System.IO.Pipelines.Pipe(new(minimumSegmentSize: 16));

        Replacer.CreateUtf8([("left", "right")]).Replace(Encoding.UTF8.GetBytes(text), pipe.Writer);
        pipe.Writer.Complete();

        Assert.True(pipe.Reader.TryRead(out System.IO.Pipelines.ReadResult result));
        Assert.Equal(text.Replace("left", "right", StringComparison.Ordinal), Encoding.UTF8.GetString(result.Buffer));
    }

    [Fact]
    public async Task Cancelling_ends_an_endless_copy()
    {
        using var cancel = new CancellationTokenSource();
        Replacer<byte> replacer = Replacer.Create(Searcher.CreateUtf8("a"), (_, text) =>
        {
            cancel.Cancel();
            return text;
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            replacer.ReplaceAsync(new PieceStream(Enumerable.Repeat("a"u8.ToArray(), int.MaxValue)), Stream.Null, cancel.Token));
    }
}
