using Bodkin.Text;

namespace Bodkin.Engines.Anchors;

/// <summary>One key in linear time and constant space, by Crochemore and Perrin's Two-Way: the fallback for anchors.</summary>
/// <remarks>
/// The key is cut where its greatest suffix begins. The right part is compared forwards, and a mismatch there shifts past all
/// that agreed; then the left part backwards, after which the key shifts by its period. <c>abaab</c> is cut as <c>ab|aab</c>.
/// At worst each unit of text is compared twice.
/// </remarks>
internal sealed class TwoWayEngine<T> : Engine<T>
    where T : unmanaged
{
    private readonly PatternSet<T> _set;
    private readonly int _cut;
    private readonly int _shift;

    // How much of the key is known to agree after a shift by its period.
    private readonly int _overlap;

    public TwoWayEngine(PatternSet<T> set)
    {
        _set = set;
        ReadOnlySpan<T> key = set[0];
        (int Start, int Period) ascending = GreatestSuffix(key, order: 1);
        (int Start, int Period) descending = GreatestSuffix(key, order: -1);
        (_cut, int period) = ascending.Start > descending.Start ? ascending : descending;
        bool isPeriodic = MemoryMarshal.AsBytes(key[period..]).StartsWith(MemoryMarshal.AsBytes(key[.._cut]));
        _shift = isPeriodic ? period : Math.Max(_cut, key.Length - _cut) + 1;
        _overlap = isPeriodic ? key.Length - period : 0;
    }

    public override string Description => "Two-Way";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        ReadOnlySpan<T> key = _set[0];
        bool ignoreCase = _set.IgnoreCase;
        to = Math.Min(to, text.Length - key.Length + 1);
        int count = 0;
        for (int start = from, known = 0; (uint)start < (uint)Math.Max(to, 0);)
        {
            ReadOnlySpan<T> window = text.Slice(start, key.Length);
            int right = Math.Max(_cut, known);
            while (right < key.Length && Agree(window[right], key[right], ignoreCase))
            {
                right++;
            }

            if (right < key.Length)
            {
                start += right - _cut + 1;
                known = 0;
                continue;
            }

            int left = _cut;
            while (left > known && Agree(window[left - 1], key[left - 1], ignoreCase))
            {
                left--;
            }

            if (left <= known)
            {
                found[count++] = new Hit(0, start, key.Length);
            }

            start += _shift;
            known = _overlap;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Agree(T text, T key, bool ignoreCase) =>
        (ignoreCase ? CaseFolding.FoldAscii(Units.Value(text)) : Units.Value(text)) == Units.Value(key);

    private static (int Start, int Period) GreatestSuffix(ReadOnlySpan<T> key, int order)
    {
        int best = 0;
        int period = 1;
        for (int rival = 1, agreed = 0; rival + agreed < key.Length;)
        {
            int comparison = order * (Units.Value(key[rival + agreed]) - Units.Value(key[best + agreed]));
            if (comparison > 0)
            {
                (best, rival, agreed, period) = (rival, rival + 1, 0, 1);
            }
            else if (comparison < 0)
            {
                (rival, agreed) = (rival + agreed + 1, 0);
                period = rival - best;
            }
            else if (++agreed == period)
            {
                (rival, agreed) = (rival + period, 0);
            }
        }

        return (best, period);
    }
}
