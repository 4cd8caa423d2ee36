using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Bodkin.Text;

namespace Bodkin.Tests.Harness;

/// <summary>The match rules, spelled out with no thought for speed. It shares only Unicode's data with the library.</summary>
internal sealed class Oracle<T>(T[][] patterns, SearchOptions options, bool unicode)
    where T : unmanaged
{
    /// <summary>Every occurrence that passes the word rule, by start, length and pattern.</summary>
    public Hit[] Occurrences(T[] text)
    {
        (int[] symbols, int[] starts) = Split(text);
        List<Hit> found = [];
        for (int pattern = 0; pattern < patterns.Length; pattern++)
        {
            int[] wanted = Split(patterns[pattern]).Symbols;
            for (int i = 0; i + wanted.Length <= symbols.Length; i++)
            {
                if (symbols[i] == wanted[0] && symbols.AsSpan(i, wanted.Length).SequenceEqual(wanted))
                {
                    found.Add(new Hit(pattern, starts[i], starts[i + wanted.Length] - starts[i]));
                }
            }
        }

        return [.. found.Where(hit => IsWholeWord(text, hit)).OrderBy(hit => (hit.Index, hit.Length, hit.Pattern))];
    }

    public Hit[] FindAll(T[] text) => Choose(Occurrences(text));

    /// <summary>The occurrences that the match kind reports.</summary>
    public Hit[] Choose(Hit[] occurrences)
    {
        if (options.Kind == MatchKind.Overlapping)
        {
            return occurrences;
        }

        List<Hit> hits = [];
        foreach (Hit winner in Winners(occurrences))
        {
            if (hits.Count == 0 || winner.Index >= hits[^1].End)
            {
                hits.Add(winner);
            }
        }

        return [.. hits];
    }

    /// <summary>The occurrence that the match kind prefers at each start. Under Overlapping, the last in order.</summary>
    public Hit[] Winners(Hit[] occurrences) =>
    [
        .. occurrences.GroupBy(hit => hit.Index).Select(rivals => options.Kind switch
        {
            MatchKind.LeftmostLongest => rivals.MinBy(hit => (-hit.Length, hit.Pattern)),
            MatchKind.LeftmostFirst => rivals.MinBy(hit => hit.Pattern),
            _ => rivals.Last(),
        }),
    ];

    /// <summary>What is compared, with where each starts: units, or folded characters when case is ignored.</summary>
    private (int[] Symbols, int[] Starts) Split(T[] text)
    {
        List<int> symbols = [];
        List<int> starts = [0];
        while (starts[^1] < text.Length)
        {
            int at = starts[^1];
            (int? character, int length) = options.IgnoreCase ? Decode(text.AsSpan(at), last: false) : (null, 1);
            symbols.Add(character is int known ? UnicodeTables.Fold(known) : ~ValueOf(text[at]));
            starts.Add(at + (character is null ? 1 : length));
        }

        return ([.. symbols], [.. starts]);
    }

    private bool IsWholeWord(T[] text, Hit hit) =>
        !options.WholeWords || (EdgePasses(text, hit.Index, isStart: true) && EdgePasses(text, hit.End, isStart: false));

    private bool EdgePasses(T[] text, int edge, bool isStart)
    {
        CharacterTraits before = TraitsOf(Decode(text.AsSpan(0, edge), last: true).Character);
        CharacterTraits after = TraitsOf(Decode(text.AsSpan(edge), last: false).Character);
        return !(isStart ? before : after).HasFlag(CharacterTraits.Word)
            || ((before | after).HasFlag(CharacterTraits.Unspaced) && !after.HasFlag(CharacterTraits.Mark));
    }

    private static CharacterTraits TraitsOf(int? character) =>
        character is int known ? UnicodeTables.TraitsOf(known) : CharacterTraits.None;

    /// <summary>The first or last character, or null if there is no valid one. Raw bytes know only ASCII.</summary>
    private (int? Character, int Length) Decode(ReadOnlySpan<T> text, bool last)
    {
        Rune rune;
        int length;
        OperationStatus status = (typeof(T) == typeof(char), last) switch
        {
            (true, false) => Rune.DecodeFromUtf16(MemoryMarshal.Cast<T, char>(text), out rune, out length),
            (true, true) => Rune.DecodeLastFromUtf16(MemoryMarshal.Cast<T, char>(text), out rune, out length),
            (false, false) => Rune.DecodeFromUtf8(MemoryMarshal.AsBytes(text), out rune, out length),
            (false, true) => Rune.DecodeLastFromUtf8(MemoryMarshal.AsBytes(text), out rune, out length),
        };
        return (status == OperationStatus.Done && (unicode || rune.IsAscii) ? rune.Value : null, length);
    }

    private static int ValueOf(T unit) => unit is char c ? c : (byte)(object)unit;
}
