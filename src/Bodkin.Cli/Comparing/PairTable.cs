using System.Text.Unicode;
using Bodkin.Cli.Output;

namespace Bodkin.Cli.Comparing;

/// <summary>Prints the ranked pairs for a person.</summary>
internal sealed class PairTable(Comparison comparison, OutputBuffer output)
{
    public void Print(bool withPassages)
    {
        if (comparison.Overlaps.Pairs.Length > 0)
        {
            Print("  of A    of B  passages  A and B");
        }

        Span<byte> figures = stackalloc byte[32];
        foreach (var (a, b, shareOfA, shareOfB, passages) in comparison.Overlaps.Pairs)
        {
            Utf8.TryWrite(figures, $"{Percent.Of(shareOfA),6}  {Percent.Of(shareOfB),6}  {passages.Count,8}  ", out int length);
            output.Write(figures[..length]);
            output.WriteText(comparison.Texts[a].NameBytes);
            output.Write("  "u8);
            output.WriteText(comparison.Texts[b].NameBytes);
            output.EndLine();
            foreach (var (inA, inB, words) in passages[..(withPassages ? passages.Count : 0)])
            {
                Print($"    {words} word{(words == 1 ? "" : "s")}, {Place(a, inA)} of A, {Place(b, inB)} of B: "
                    + comparison.Quote(a, inA, words));
            }
        }
    }

    private string Place(int document, int word)
    {
        var text = comparison.Texts[document];
        return $"{text.PartName} {text.PartAt(comparison.BytesOf(document, word, 1).Start)}";
    }

    private void Print(string line)
    {
        output.WriteText(line);
        output.EndLine();
    }
}
