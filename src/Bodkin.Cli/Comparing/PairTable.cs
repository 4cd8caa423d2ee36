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

        foreach (var (a, b, shareOfA, shareOfB, passages) in comparison.Overlaps.Pairs)
        {
            (string nameOfA, string nameOfB) = (comparison.Texts[a].Name, comparison.Texts[b].Name);
            Print($"{Percent.Of(shareOfA),6}  {Percent.Of(shareOfB),6}  {passages.Count,8}  {nameOfA}  {nameOfB}");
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
