using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Bodkin.Bench.Suites;

/// <summary>Many replacements in a string, against a compiled alternation and a look-up. Neither build is timed.</summary>
internal static class ReplacerSuite
{
    private const string RegexName = "Regex";

    // The alternation would need many seconds for the whole corpus.
    private const int Length = 2_000_000;

    public static Suite Suite => new(
        "Replacing in a string",
        Unit.GigacharsPerSecond,
        [RegexName],
        [new("replace/1k", $"1,000 pairs in {Length:N0} characters of English", Enter, Target.AtLeast(20, RegexName))]);

    private static void Enter(Heat heat)
    {
        KeyValuePair<string, string>[] pairs = Patterns.Pairs(1_000);
        string text = Corpus.English.Chars.Substring(Corpus.English.Chars.Length / 2, Length);
        heat.Enter(Replacing(Contender.Bodkin, text, Replacer.Create(pairs).Replace));
        if (heat.WithPeers)
        {
            // In sorted order Regex shares the words' prefixes; descending, a word comes before its own prefixes and wins.
            var alternation = new Regex(
                string.Join('|', pairs.Select(pair => pair.Key).OrderDescending(StringComparer.Ordinal)), RegexOptions.Compiled);
            var table = new Dictionary<string, string>(pairs).GetAlternateLookup<ReadOnlySpan<char>>();
            heat.Enter(Replacing(RegexName, text, input => alternation.Replace(input, match => table[match.ValueSpan])));
        }
    }

    private static Contender Replacing(string name, string text, Func<string, string> replace)
    {
        string head = text[..(32 << 10)];
        return new(name, Run) { Work = text.Length, WarmUp = () => replace(head) };

        Lap Run()
        {
            long start = Stopwatch.GetTimestamp();
            string output = replace(text);
            double seconds = Lap.SecondsSince(start);

            // Every replacement opens with a bracket.
            int replaced = output.AsSpan().Count('<') - text.AsSpan().Count('<');
            return new(seconds, new(replaced, output.GetHashCode(StringComparison.Ordinal)));
        }
    }
}
