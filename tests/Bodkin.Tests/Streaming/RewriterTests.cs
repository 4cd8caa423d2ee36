using System.Buffers;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Streaming;

/// <summary>Replacing and masking against the oracle's hits, whole and cut at every position.</summary>
public class RewriterTests
{
    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void Pairs_replace_the_hits_of_the_match_kind(string alphabet)
    {
        foreach ((Scenario scenario, string text) in Pieces.Scenarios(alphabet, 40, rounds: 2))
        {
            CheckPairs(scenario, text);
        }
    }

    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void A_mask_stands_for_each_covered_stretch(string alphabet)
    {
        foreach ((Scenario scenario, string text) in Pieces.Scenarios(alphabet, 40, rounds: 2))
        {
            CheckMask(scenario, text);
        }
    }

    [Fact]
    public void A_callback_gets_offsets_into_the_whole_text()
    {
        Replacer<char> replacer = Replacer.Create(Searcher.Create("x"), (hit, _) => $"{hit.Offset}");
        string dots = new('.', 300_000);

        Assert.Equal($"0{dots}300001", new string(Pieces.Push(replacer.CreatePushReplacer(), $"x{dots}x".Chunk(999))));
    }

    internal static void CheckPairs(Scenario scenario, string text)
    {
        if (scenario.Options.Kind == MatchKind.Overlapping)
        {
            return;
        }

        (string, string)[] pairs = [.. scenario.Patterns.Select((pattern, index) => (pattern, ReplacementOf(index)))];
        if (scenario.Form == TextForm.Utf16)
        {
            CheckPairs(scenario, text, Replacer.Create(pairs, scenario.Options));
        }
        else
        {
            CheckPairs(scenario, text, scenario.Form == TextForm.Utf8
                ? Replacer.CreateUtf8(pairs, scenario.Options)
                : Replacer.Create(pairs.Select(pair =>
                    (Units.Of<byte>(pair.Item1), Units.Of<byte>(pair.Item2))), scenario.Options));
        }
    }

    internal static void CheckMask(Scenario scenario, string text)
    {
        if (scenario.Form == TextForm.Utf16)
        {
            CheckMask(scenario, text, Replacer.CreateMask(scenario.Patterns, "<*>", scenario.Options));
        }
        else if (scenario.Form == TextForm.Utf8)
        {
            CheckMask(scenario, text, Replacer.CreateUtf8Mask(scenario.Patterns, "<*>", scenario.Options));
        }
    }

    private static string ReplacementOf(int pattern) => pattern == 1 ? "" : $"<{pattern}é>";

    private static void CheckPairs<T>(Scenario scenario, string source, Replacer<T> replacer)
        where T : unmanaged
    {
        T[] text = Units.Of<T>(source);
        List<T> expected = [.. text];
        foreach (Hit hit in Enumerable.Reverse(scenario.Oracle<T>().FindAll(text)))
        {
            expected.RemoveRange(hit.Index, hit.Length);
            expected.InsertRange(hit.Index, Units.Of<T>(ReplacementOf(hit.Pattern)).AsSpan());
        }

        CheckEveryCut(scenario, text, replacer, [.. expected]);
    }

    private static void CheckMask<T>(Scenario scenario, string source, Replacer<T> replacer)
        where T : unmanaged
    {
        T[] text = Units.Of<T>(source);
        HashSet<int> covered =
            [.. scenario.Oracle<T>().Occurrences(text).SelectMany(hit => Enumerable.Range(hit.Index, hit.Length))];
        T[] expected =
            [.. text.SelectMany((unit, i) => !covered.Contains(i) ? [unit] : covered.Contains(i - 1) ? [] : Units.Of<T>("<*>"))];

        CheckEveryCut(scenario, text, replacer, expected);
    }

    private static void CheckEveryCut<T>(Scenario scenario, T[] text, Replacer<T> replacer, T[] expected)
        where T : unmanaged
    {
        var whole = new ArrayBufferWriter<T>();
        replacer.Replace(text, whole);
        Pieces.Same<T, T>(expected, whole.WrittenSpan.ToArray(), scenario, [text]);
        if (replacer is Replacer<char> chars)
        {
            Pieces.Same<T, T>(expected, Units.Of<T>(chars.Replace(new string(text as char[]))), scenario, [text]);
        }

        PushReplacer<T> push = replacer.CreatePushReplacer();
        foreach (T[][] pieces in Pieces.EveryCut(text))
        {
            Pieces.Same(expected, Pieces.Push(push, pieces), scenario, pieces);
            Pieces.Same(expected, Pieces.Pull(replacer, pieces), scenario, pieces);
        }
    }
}
