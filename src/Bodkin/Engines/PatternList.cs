using System.Buffers;
using System.Text.Unicode;
using Bodkin.Vectors;

namespace Bodkin.Engines;

/// <summary>Copies the patterns that a public factory was given, and refuses a bad one by its index.</summary>
internal static class PatternList
{
    public static PatternList<char> OfUtf16(
        IEnumerable<string> patterns, [CallerArgumentExpression(nameof(patterns))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(patterns, parameter);
        PatternList<char> list = SizedFor<char, string>(patterns, pattern => pattern.Length, parameter);
        foreach (string pattern in patterns)
        {
            list.Add(pattern);
        }

        return list;
    }

    public static PatternList<byte> OfUtf8(
        IEnumerable<string> patterns, [CallerArgumentExpression(nameof(patterns))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(patterns, parameter);
        PatternList<byte> list = SizedFor<byte, string>(patterns, pattern => pattern.Length, parameter);
        byte[] buffer = [];
        foreach (string? pattern in patterns)
        {
            int room = 3 * Math.Min(pattern?.Length ?? 0, PatternList<byte>.MaxPatternLength);
            buffer = buffer.Length < room ? new byte[2 * room] : buffer;
            var status = Utf8.FromUtf16(pattern, buffer, out int read, out int written, replaceInvalidSequences: false);
            if (status == OperationStatus.InvalidData)
            {
                throw new ArgumentException(
                    $"Pattern {list.Count} has a lone surrogate at {read}, which UTF-8 cannot encode.", parameter);
            }

            list.Add(buffer.AsSpan(0, written));
        }

        return list;
    }

    public static PatternList<byte> OfBytes(ReadOnlySpan<byte> pattern)
    {
        var list = new PatternList<byte> { Parameter = nameof(pattern) };
        list.Add(pattern);
        return list;
    }

    public static PatternList<byte> OfBytes(
        IEnumerable<byte[]> patterns, [CallerArgumentExpression(nameof(patterns))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(patterns, parameter);
        PatternList<byte> list = SizedFor<byte, byte[]>(patterns, pattern => pattern.Length, parameter);
        foreach (byte[] pattern in patterns)
        {
            list.Add(pattern);
        }

        return list;
    }

    // A list that has to grow touches twice the memory, and fresh memory is much of what building costs.
    private static PatternList<T> SizedFor<T, TPattern>(
        IEnumerable<TPattern> patterns, Func<TPattern, int> lengthOf, string? parameter)
        where T : unmanaged
    {
        if (patterns is not ICollection<TPattern> { Count: > 1 and <= PatternList<T>.MaxCount } collection)
        {
            return new() { Parameter = parameter };
        }

        long total = collection.Sum(pattern => pattern is null ? 0L : lengthOf(pattern));
        return new(collection.Count, total <= PatternList<T>.MaxTotalLength ? (int)total : 0) { Parameter = parameter };
    }
}

/// <summary>Patterns in the order given, end to end in one array, so that a million of them are two objects.</summary>
internal sealed class PatternList<T>
    where T : unmanaged
{
    public const int MaxPatternLength = 1 << 24;
    public const int MaxCount = 1 << 26;
    public const int MaxTotalLength = 1 << 30;

    // Lets a kernel read a whole word at any place in any pattern.
    private const int Padding = 8;

    private const int PrefetchedAhead = 12;

    private T[] _units;
    private int[] _starts;

    public PatternList()
        : this(count: 4, totalLength: 32)
    {
    }

    /// <summary>Makes room for so many patterns and units; the list still grows past them.</summary>
    public PatternList(int count, int totalLength)
    {
        _units = GC.AllocateUninitializedArray<T>(totalLength + Padding);
        _starts = new int[count + 1];
    }

    /// <summary>The public parameter that the patterns came in, for refusals to name.</summary>
    public string? Parameter { get; init; }

    public int Count { get; private set; }

    public int TotalLength => _starts[Count];

    /// <summary>All patterns, followed by at least eight units of no meaning.</summary>
    public T[] Units => _units;

    /// <summary>Where each pattern starts in <see cref="Units"/>, and where the last one ends.</summary>
    public int[] Starts => _starts;

    public ReadOnlySpan<T> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _units.AsSpan(_starts[index], LengthOf(index));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int index) => _starts[index + 1] - _starts[index];

    /// <summary>For a walk through the patterns in another order: fetches what it will read a little after this place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(int[] order, int place)
    {
        // Nothing is pinned, since a hint at a stale address does no harm.
        if (place + (2 * PrefetchedAhead) < order.Length)
        {
            RawMemory.Prefetch(Unsafe.AsPointer(ref _starts[order[place + (2 * PrefetchedAhead)]]));
            RawMemory.Prefetch(Unsafe.AsPointer(ref _units[_starts[order[place + PrefetchedAhead]]]));
        }
    }

    /// <summary>Adds a pattern that a user gave.</summary>
    /// <exception cref="ArgumentException">It is empty, or passes a limit.</exception>
    public void Add(ReadOnlySpan<T> pattern)
    {
        if (pattern.IsEmpty || pattern.Length > MaxPatternLength
            || Count == MaxCount || pattern.Length > MaxTotalLength - TotalLength)
        {
            throw Refusal(pattern.Length);
        }

        pattern.CopyTo(Append(pattern.Length));
    }

    /// <summary>Adds a pattern derived from one that passed the limits, for the caller to fill in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Append(int length)
    {
        int start = TotalLength;
        if (start + length + Padding > _units.Length || Count + 1 == _starts.Length)
        {
            Grow(start + length + Padding);
        }

        _starts[++Count] = start + length;
        return _units.AsSpan(start, length);
    }

    /// <summary>Empties the list, and keeps its memory.</summary>
    public void Clear() => Count = 0;

    private void Grow(int unitsNeeded)
    {
        if (unitsNeeded > _units.Length)
        {
            Array.Resize(ref _units, (int)Math.Clamp(2L * _units.Length, unitsNeeded, Array.MaxLength));
        }

        if (Count + 1 == _starts.Length)
        {
            Array.Resize(ref _starts, 2 * _starts.Length);
        }
    }

    private ArgumentException Refusal(int length) => new(
        length == 0 ? $"Pattern {Count} is null or empty."
        : length > MaxPatternLength ? $"Pattern {Count} is {length} units long; the limit is {MaxPatternLength}."
        : Count == MaxCount ? $"Pattern {Count} is one too many; the limit is {MaxCount} patterns."
        : $"Pattern {Count} takes all patterns together past the limit of {MaxTotalLength} units.",
        Parameter);
}
