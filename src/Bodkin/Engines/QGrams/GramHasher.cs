using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>
/// Turns the sample in each 32-bit lane into the place of a filter word, and the bits that the word must have. Keys and text go
/// through the same code, keys one lane at a time.
/// </summary>
/// <remarks>
/// The gram alone picks the word. With context, the word's two low bytes get their bits from the units before the gram, and the
/// two high bytes from those after it.
/// </remarks>
/// <typeparam name="TLanes">The vector.</typeparam>
/// <typeparam name="TWords">How many times four bytes cover a gram.</typeparam>
/// <typeparam name="TContext">Whether the units around a gram count.</typeparam>
internal readonly unsafe struct GramHasher<TLanes, TWords, TContext>
    where TLanes : struct, IVector<TLanes>
    where TWords : unmanaged, ICount
    where TContext : struct, IFlag
{
    private readonly TLanes _wordSelector, _byteSelector, _blur, _multiplier, _bitMultiplier, _patterns;
    private readonly nint _lastWord, _before, _after;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GramHasher(GramShape shape, uint blur, Stride* stride)
    {
        _wordSelector = TLanes.Load(&stride->Words);
        _byteSelector = TLanes.Load(&stride->Bytes);
        _blur = TLanes.Broadcast(blur);

        // Shifting the multiplier drops the bytes past a gram of under four.
        _multiplier = TLanes.Broadcast(0x9E3779B1u << (8 * Math.Max(0, 4 - shape.Gram)));
        _bitMultiplier = TLanes.Broadcast(0x2C1B3C6D);
        _patterns = TLanes.LoadTable(
            (byte*)Unsafe.AsPointer(in MemoryMarshal.GetReference(typeof(TContext) == typeof(Yes) ? TwoBits : OneBit)));
        _lastWord = shape.Gram - 4;
        (_before, _after) = (shape.Step == 2 ? -1 : -2, shape.Gram - 2);
    }

    // Constant data never moves. A start is tested on four bytes without context and on two with it: on four bits either way.
    private static ReadOnlySpan<byte> OneBit => [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

    private static ReadOnlySpan<byte> TwoBits => [3, 12, 48, 192, 6, 24, 96, 129, 9, 18, 36, 72, 144, 33, 66, 132];

    /// <summary>Its high bits are the good ones. The last four bytes of a gram may overlap those before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Hash(byte* grams)
    {
        TLanes hash = TLanes.Multiply32(Read(grams) | _blur, _multiplier);
        if (sizeof(TWords) > 2)
        {
            hash = Mix(hash, grams + 4);
        }

        if (sizeof(TWords) > 3)
        {
            hash = Mix(hash, grams + 8);
        }

        return sizeof(TWords) > 1 ? Mix(hash, grams + _lastWord) : hash;
    }

    /// <summary>
    /// Only a unit's low nibble counts as context, so its case does not. Each read of context also takes units of the gram, which
    /// do no harm: all starts of the step share them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Bits(TLanes hash, byte* grams) => TLanes.LookupLowNibbles(_patterns, typeof(TContext) == typeof(Yes)
        ? hash ^ Read(grams + _before) ^ Read(grams + _after)
        : TLanes.ShiftRight32(TLanes.Multiply32(hash, _bitMultiplier), 4));

    // Without the shift, the last bytes of all words would meet in the same few bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Mix(TLanes hash, byte* word) =>
        TLanes.Multiply32(hash ^ TLanes.ShiftRight32(hash, 15) ^ (Read(word) | _blur), _multiplier);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Read(byte* bytes) => TLanes.Spread(TLanes.Load(bytes), _wordSelector, _byteSelector);
}
