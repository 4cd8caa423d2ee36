using System.Text;
using System.Text.RegularExpressions;
using Bodkin.Approximate;
using Bodkin.Tests.Approximate;
using Bodkin.Tests.Harness;

namespace Bodkin.Fuzz.Targets;

/// <summary>Hex signatures: just those of the grammar are taken, and they find what comparing the text's digits finds.</summary>
internal sealed partial class SignatureTarget : ITarget
{
    public IEnumerable<byte[]> Seeds =>
    [
        FuzzInput.Seed([0, 0], "4D 5A ?? ?0,5a9?|MZ\u0090\u0001MZ\n\u00F0MZ"),
        FuzzInput.Seed([1, 2], "6?61,41 41 41 41 41 41 41 41 4?,??|aaAAAAAAAAAAAAAA ba" + new string('A', 70)),
        FuzzInput.Seed([2, 9], "00000000??000000\t00 00 00 00 00 01|" + new string('\0', 90) + "\u0001"),
        FuzzInput.Seed([3, 0], "4D [2-4] 5|MZ"),
    ];

    [GeneratedRegex(@"\A[ \t\r\n]*([0-9A-Fa-f?]{2}[ \t\r\n]*)+\z")]
    private static partial Regex Grammar { get; }

    public void Check(FuzzInput input)
    {
        (int seed, SearchOptions options) = (input.Choose(256), input.Choose(Scenario.AllOptions));
        string[] signatures = Encoding.Latin1.GetString(input.Field()).Split(',');
        if (Array.FindIndex(signatures, signature => !Grammar.IsMatch(signature)) is >= 0 and var malformed)
        {
            var refusal = Assert.Throws<ArgumentException>(() => SignatureSearcher.Create(signatures, options));
            Assert.StartsWith($"Pattern {malformed} ", refusal.Message, StringComparison.Ordinal);
            return;
        }

        SignatureSearcherTests.CheckEveryFilter(seed, signatures, options, input.Rest());
    }
}
