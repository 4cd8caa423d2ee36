using System.Numerics;
using System.Runtime.Intrinsics;
using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>
/// The first stage: a Bloom filter of the keys' windows, in which one fetched word answers for all starts of a step.
/// </summary>
/// <remarks>
/// The starts of a step share a gram, which picks the word. With context, each start then tests the two bytes of the word that
/// stand for the rest of its own window. With grams of 4 and a step of 3, the sample <c>arde</c> in <c>a garden</c> asks bytes 0
/// and 1 about <c>␣g</c>, 1 and 2 about <c>g</c> and <c>n</c>, and 2 and 3 about what follows.
/// </remarks>
internal abstract unsafe class GramFilter
{
    /// <summary>The most samples for one call: their scratch stays in the first-level cache.</summary>
    public const int Samples = 1024;

    public static GramFilter Create<TVector>(GramShape shape, int keyCount, uint blur)
        where TVector : struct, IVector<TVector> => (shape.Gram, shape.HasContext) switch
        {
            ( <= 4, true) => new GramFilter<TVector, One, Yes>(shape, keyCount, blur),
            (_, true) => new GramFilter<TVector, Two, Yes>(shape, keyCount, blur),
            ( <= 4, _) => new GramFilter<TVector, One, No>(shape, keyCount, blur),
            ( <= 8, _) => new GramFilter<TVector, Two, No>(shape, keyCount, blur),
            ( <= 12, _) => new GramFilter<TVector, Three, No>(shape, keyCount, blur),
            _ => new GramFilter<TVector, Four, No>(shape, keyCount, blur),
        };

    /// <summary>Enters one key's window, once for each start of a step. Reads up to four bytes on either side of it.</summary>
    public abstract void Add(byte* window);

    /// <summary>
    /// Writes those of the first <paramref name="starts"/> starts whose windows pass, and perhaps some from up to a vector of
    /// samples further on, and returns how many. Reads up to 128 bytes past the last start.
    /// </summary>
    public abstract int Scan(byte* windows, int starts, int* passed);
}

/// <inheritdoc/>
internal sealed unsafe class GramFilter<TVector, TWords, TContext> : GramFilter
    where TVector : struct, IVector<TVector>
    where TWords : unmanaged, ICount
    where TContext : struct, IFlag
{
    // In samples. A load that follows stores of another width too closely waits until they have reached the cache.
    private const int Lag = 128;

    // A sample that passes is noted as its first start, above a flag at bit 0, 8 and 16 for each pair of bytes that has its bits.
    private const int StartShift = 17;
    private const uint AllPairs = 0x010101;

    private readonly uint[] _words;
    private readonly GramShape _shape;
    private readonly int _indexShift;
    private readonly uint _blur;
    private readonly Stride _stride;

    // For each set of pairs: the starts of a step that it lets pass, and how many they are.
    private readonly Vector128<int>[] _startsOfPairs = new Vector128<int>[8];
    private readonly uint _countsOfPairs;

    public GramFilter(GramShape shape, int keyCount, uint blur)
    {
        // One entry a word passes 0.2% by chance and two pass 0.9%, which is the lesser evil once a cache is outgrown.
        long entries = (long)keyCount * shape.Step;
        long words = entries <= 4096 ? 2 * entries : entries <= 1 << 16 ? entries * 2 / 3 : entries / 2;
        _words = new uint[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(words, 1024, 1 << 24))];
        _indexShift = 32 - BitOperations.Log2((uint)_words.Length);
        (_shape, _blur, _stride) = (shape, blur, Stride.Of<TVector>(shape.Step));
        for (int pairs = 0; pairs < _startsOfPairs.Length; pairs++)
        {
            for (int start = 0, count = 0; start < shape.Step; start++)
            {
                if (((pairs >> PairOf(start)) & 1) != 0)
                {
                    _startsOfPairs[pairs] = _startsOfPairs[pairs].WithElement(count++, start);
                    _countsOfPairs += 1u << (4 * pairs);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(byte* window)
    {
        fixed (Stride* stride = &_stride)
        {
            var hasher = new GramHasher<VecScalar, TWords, TContext>(_shape, _blur, stride);
            for (int start = 0; start < _shape.Step; start++)
            {
                byte* gram = window + _shape.Step - 1 - start;
                VecScalar hash = hasher.Hash(gram);
                uint tested = typeof(TContext) == typeof(Yes) ? 0xFFFFu << (8 * PairOf(start)) : uint.MaxValue;
                _words[hash.Lane >> _indexShift] |= hasher.Bits(hash, gram).Lane & tested;
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Scan(byte* windows, int starts, int* passed)
    {
        byte* scratch = stackalloc byte[(2 * Samples * sizeof(uint)) + 64];
        uint* slots = (uint*)(((nuint)scratch + 63) & ~(nuint)63);
        int* steps = (int*)slots + Samples;
        int step = _shape.Step;
        int count = Sample(windows + step - 1, (starts + step - 1) / step, slots, step == 1 ? passed : steps);
        return step == 1 ? count : Expand(steps, count, passed);
    }

    // Twice as fast as the gather instruction on AMD processors, and not slowed by its microcode patch on Intel's.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fetch(uint* words, uint* slots)
    {
        if (TVector.Bytes == 4)
        {
            *slots = words[*slots];
            return;
        }

        FetchFour(words, slots);
        if (TVector.Bytes > 16)
        {
            FetchFour(words, slots + 4);
        }

        if (TVector.Bytes > 32)
        {
            FetchFour(words, slots + 8);
            FetchFour(words, slots + 12);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchFour(uint* words, uint* slots)
    {
        slots[0] = words[slots[0]];
        slots[1] = words[slots[1]];
        slots[2] = words[slots[2]];
        slots[3] = words[slots[3]];
    }

    // With a step of 2 a window has one unit of context, and with a step of 4 one more than is tested.
    private int PairOf(int start) => _shape.Step == 2 ? 2 * start : Math.Min(start, 2);

    /// <summary>
    /// Hashes, fetches and tests in one loop, each on samples that the stage before left behind, so that the vector and the
    /// scalar units work at the same time. The notes may overwrite the bits, which lie after the slots.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Sample(byte* grams, nint samples, uint* slots, int* notes)
    {
        SetBits setBits = SetBits.Shared;
        fixed (Stride* stride = &_stride)
        fixed (uint* words = &MemoryMarshal.GetArrayDataReference(_words))
        {
            var hasher = new GramHasher<TVector, TWords, TContext>(_shape, _blur, stride);
            int indexShift = _indexShift;
            nint advance = _shape.Step * (TVector.Bytes / 4);
            uint scale = _shape.Step == 1 ? 1u : 1 << StartShift;
            TVector starts = TVector.Multiply32(TVector.Load(&stride->Offsets), TVector.Broadcast(scale));
            starts |= TVector.Broadcast(typeof(TContext) == typeof(Yes) || _shape.Step == 1 ? 0 : AllPairs);
            TVector nextStarts = TVector.Broadcast((uint)advance * scale);
            TVector lowBits = TVector.Broadcast(0x7F7F7F7F);
            TVector pairsUsed = TVector.Broadcast(_shape.Step == 2 ? 0x800080u : 0x808080);
            int* next = notes;
            for (nint sample = 0; sample < samples + (2 * Lag); sample += TVector.Bytes / 4)
            {
                if (sample < samples)
                {
                    RawMemory.PrefetchAhead(grams, TVector.Bytes);
                    TVector hash = hasher.Hash(grams);
                    TVector.Store(TVector.ShiftRight32(hash, indexShift), slots + sample);
                    TVector.Store(hasher.Bits(hash, grams), slots + sample + Samples);
                    grams += advance;
                }

                if ((nuint)(sample - Lag) < (nuint)samples)
                {
                    Fetch(words, slots + sample - Lag);
                }

                if (sample >= 2 * Lag)
                {
                    TVector wanted = TVector.Load(slots + sample + (Samples - (2 * Lag)));
                    TVector missing = TVector.AndNot(wanted, TVector.Load(slots + sample - (2 * Lag)));
                    if (typeof(TContext) == typeof(Yes))
                    {
                        // The sum carries into the top bit of each byte that is not zero.
                        missing |= TVector.ShiftRight32(missing, 8);
                        TVector pairs = TVector.AndNot(pairsUsed, TVector.Add32(missing & lowBits, lowBits) | missing);
                        next = setBits.AppendWhere(pairs, isZero: false, starts | TVector.ShiftRight32(pairs, 7), next);
                    }
                    else
                    {
                        next = setBits.AppendWhere(missing, isZero: true, starts, next);
                    }

                    starts = TVector.Add32(starts, nextStarts);
                }
            }

            return (int)(next - notes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Expand(int* notes, int count, int* passed)
    {
        ref Vector128<int> startsOfPairs = ref MemoryMarshal.GetArrayDataReference(_startsOfPairs);
        uint counts = _countsOfPairs;
        int* next = passed;
        for (int* end = notes + count; notes < end; notes++)
        {
            // The product brings the three flags together.
            uint pairs = ((((uint)*notes & AllPairs) * 0x4081) >> 14) & 7;
            (Vector128.Create(*notes >> StartShift) + Unsafe.Add(ref startsOfPairs, pairs)).Store(next);
            next += (counts >> (int)(4 * pairs)) & 15;
        }

        return (int)(next - passed);
    }
}
