using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Streaming;

/// <summary>Pieces long enough to be searched where they lie, with the seam at every position of a text.</summary>
public class LongPieceTests
{
    private static readonly string Padding = new('~', 4200);

    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void Hits_and_masks_are_those_of_the_whole_text(string alphabet)
    {
        foreach ((Scenario scenario, string text) in Pieces.Scenarios(alphabet, 40, rounds: 1))
        {
            if (scenario.Form == TextForm.Utf16)
            {
                Check<char>(scenario, text);
            }
            else
            {
                Check<byte>(scenario, text);
            }
        }
    }

    [Fact]
    public void A_piece_can_be_overwritten_after_the_call()
    {
        PushScanner<char> scanner = Searcher.Create("owl").CreatePushScanner();
        char[] piece = [.. $"l{Padding}ow"];
        List<StreamHit> hits = [];

        scanner.Push(piece, hits.Add);
        piece.AsSpan(1).Fill('~');
        scanner.Push(piece, hits.Add);

        Assert.Equal([new StreamHit(0, piece.Length - 2, 3)], hits);
    }

    private static void Check<T>(Scenario scenario, string source)
        where T : unmanaged
    {
        T[] text = Units.Of<T>(Padding + source + Padding);
        Searcher<T> searcher = scenario.Searcher<T>();
        var masker =
            new Replacer<T>((scenario with { Options = Replacer.ForMasking(scenario.Options) }).Searcher<T>(), Units.Of<T>("*"));
        var masked = new System.Buffers.ArrayBufferWriter<T>();
        masker.Replace(text, masked);
        Hit[] expected = searcher.FindAll(text);
        for (int cut = Padding.Length; cut <= text.Length - Padding.Length; cut++)
        {
            T[][] pieces = [text[..cut], text[cut..]];
            Pieces.Same(expected, Pieces.Push(searcher.CreatePushScanner(), pieces), scenario, pieces);
            Assert.True(
                masked.WrittenSpan.SequenceEqual(Pieces.Push(masker.CreatePushReplacer(), pieces)), $"cut {cut}; {scenario}");
        }
    }
}
