using Bodkin.Streaming;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Streaming;

/// <summary>A <see cref="MemoryStream"/> is searched where it lies, and must still behave as if it were read.</summary>
public class MemorySourceTests
{
    private static readonly int Block = TextWindow<byte>.BlockLength;

    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void Hits_are_those_of_the_whole_text_wherever_a_block_ends(string alphabet)
    {
        // The shorter text ends with a block that is read, and the longer with one that is lent.
        byte[][] texts = [new byte[Block + 200], new byte[Block + 10_000]];
        foreach ((Scenario scenario, string source) in Pieces.Scenarios(alphabet, 12, rounds: 1)
            .Where(row => row.Scenario.Form != TextForm.Utf16))
        {
            byte[] middle = Units.Of<byte>($"~{source}~");
            Hit[] expected = scenario.Oracle<byte>().FindAll(middle);
            Searcher<byte> searcher = scenario.Searcher<byte>();
            for (int cut = 0; cut <= middle.Length; cut++)
            {
                byte[] text = texts[cut % 2];
                text.AsSpan().Fill((byte)'~');
                middle.CopyTo(text, Block - cut);
                Hit[] found = Pieces.AsHits(searcher.FindAll(new MemoryStream(text)));
                Pieces.Same(expected, [.. found.Select(hit => hit with { Index = hit.Index - Block + cut })], scenario, [middle]);
            }
        }
    }

    [Theory]
    [InlineData(1, 100_000)]
    [InlineData(2000, 60)]
    public void A_batch_can_fill_inside_a_block_or_in_its_seam(int duplicates, int radius)
    {
        var text = new byte[3 * Block];
        text.AsSpan(Block - radius, 2 * radius).Fill(1);
        Searcher<byte> searcher = Searcher.Create(
            [.. Enumerable.Repeat((byte[])[1, 1], duplicates), [.. Enumerable.Repeat((byte)2, 50)]],
            new SearchOptions { Kind = MatchKind.Overlapping });

        Assert.Null(Difference.Between<Hit>(searcher.FindAll(text), Pieces.AsHits(searcher.FindAll(new MemoryStream(text)))));
    }

    [Fact]
    public void Only_its_own_part_of_an_array_is_searched_a_block_at_a_time()
    {
        var array = new byte[4 * Block];
        Array.ForEach([0, 10, 30, 2 * Block, array.Length - 3], index => "owl"u8.CopyTo(array.AsSpan(index)));
        using var stream = new MemoryStream(array, 10, array.Length - 11, writable: false) { Position = 5 };

        Assert.Equal(
            [(15, 5 + Block), ((2 * Block) - 15, 5 + (2 * Block))],
            Searcher.CreateUtf8("owl").FindAll(stream).Select(hit => ((int)hit.Offset, (int)stream.Position)));
        Assert.Equal(stream.Length, stream.Position);
    }

    [Fact]
    public void A_subclass_is_read_through_its_own_methods()
    {
        using var stream = new PieceStream([[.. "owl"u8]]);
        stream.SetLength(Block);

        Assert.Equal([new StreamHit(0, 0, 3)], Searcher.CreateUtf8("owl").FindAll(stream));
    }
}
