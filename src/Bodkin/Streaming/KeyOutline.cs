using Bodkin.Engines;
using Bodkin.Text;

namespace Bodkin.Streaming;

/// <summary>
/// What rules out most open starts at a glance: the ASCII units that keys hold, and the keys that begin with each byte. A
/// searcher makes one for its first stream, and all its streams share it.
/// </summary>
internal sealed class KeyOutline<T>
    where T : unmanaged
{
    private const int AsciiUnits = 0x80;

    private readonly bool _ignoreCase;
    private readonly bool[] _isInKeys = new bool[AsciiUnits + 1];

    // For each byte, the first key that begins with it or a greater one.
    private readonly int[] _firstKeys = new int[257];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public KeyOutline(PatternSet<T> keys)
    {
        _ignoreCase = keys.IgnoreCase;
        foreach (T unit in keys.List.Units.AsSpan(0, keys.List.TotalLength))
        {
            _isInKeys[Math.Min(Units.Value(unit), AsciiUnits)] = true;
        }

        for (int key = 0; key < keys.Count; key++)
        {
            _firstKeys[(byte)Units.Value(keys[key][0]) + 1]++;
        }

        for (int value = 1; value < _firstKeys.Length; value++)
        {
            _firstKeys[value] += _firstKeys[value - 1];
        }
    }

    /// <summary>The range of the sorted keys whose first byte this is.</summary>
    public (int From, int To) KeysBeginning(byte value) => (_firstKeys[value], _firstKeys[value + 1]);

    // A character beyond ASCII may fold to any other, so neither of these rules one out.
    public bool MayBeInKey(T unit) => ValueOf(unit) is var value && (value >= AsciiUnits || _isInKeys[value]);

    public bool MayBeginKey(T unit) =>
        ValueOf(unit) is var value && (value >= AsciiUnits || _firstKeys[value] < _firstKeys[value + 1]);

    private int ValueOf(T unit) => _ignoreCase ? CaseFolding.FoldAscii(Units.Value(unit)) : Units.Value(unit);
}
