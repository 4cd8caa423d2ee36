using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>
/// The first stage: a Bloom filter of the keys' grams. A gram's hash picks one 32-bit word, and one bit in each of its bytes.
/// </summary>
/// <remarks>
/// Hashing and testing are vector loops. Between them the words are fetched by a plain loop, which is twice as fast as the gather
/// instruction on AMD processors, and does not suffer from its microcode patch on Intel's.
/// </remarks>
internal sealed unsafe class GramFilter<TVector>
    where TVector : struct, IVector<TVector>
{
    /// <summary>The most samples for one call: their scratch stays in the first-level cache.</summary>
    public const int Samples = 512;

    private const uint BitMultiplier = 0x2C1B3C6D;

    private readonly uint[] _words;
    private readonly int _indexShift;
    private readonly int _gram;
    private readonly int _step;
    private readonly uint _blur;
    private readonly uint _firstMultiplier;
    private readonly Stride _stride;

    public GramFilter(GramShape shape, int keyCount, uint blur)
    {
        // One entry a word passes 0.2% by chance and two pass 0.9%, which is the lesser evil once a cache is outgrown.
        long entries = (long)keyCount * shape.Step;
        long words = entries <= 4096 ? 2 * entries : entries <= 1 << 16 ? entries * 2 / 3 : entries / 2;
        _words = new uint[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(words, 256, 1 << 24))];
        _indexShift = 32 - BitOperations.Log2((uint)_words.Length);
        (_gram, _step, _blur) = (shape.Gram, shape.Step, blur);
        _stride = new Stride(_step);

        // Shifting the multiplier drops the bytes past a gram of under four.
        _firstMultiplier = 0x9E3779B1u << (8 * Math.Max(0, 4 - _gram));
    }

    private static ReadOnlySpan<byte> BitOfNibble => [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

    /// <summary>Enters the grams of one key's window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte* window)
    {
        fixed (byte* bitTable = BitOfNibble)
        {
            for (int shift = 0; shift < _step; shift++)
            {
                var hasher = new Hasher<VecScalar>(this, default, default);
                VecScalar hash = _gram switch
                {
                    <= 4 => hasher.Hash<One>(window + shift),
                    <= 8 => hasher.Hash<Two>(window + shift),
                    <= 12 => hasher.Hash<Three>(window + shift),
                    _ => hasher.Hash<Four>(window + shift),
                };
                uint index, bits;
                VecScalar.Store(VecScalar.ShiftRight32(hash, _indexShift), &index);
                VecScalar.Store(BitsOf(hash, VecScalar.LoadTable(bitTable), VecScalar.Broadcast(BitMultiplier)), &bits);
                _words[index] |= bits;
            }
        }
    }

    /// <summary>
    /// Samples the windows of the first <paramref name="starts"/> starts, and writes the first start of each step that passes.
    /// Some may lie up to a vector of samples further on. Reads up to 128 bytes past the last start.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Scan(byte* windows, int starts, int* passed)
    {
        byte* scratch = stackalloc byte[(2 * Samples * sizeof(uint)) + 64];
        uint* slots = (uint*)(((nuint)scratch + 63) & ~(nuint)63);
        uint* bits = slots + Samples;
        byte* first = windows + _step - 1;
        int samples = _gram switch
        {
            <= 4 => Hash<One>(first, starts, slots, bits),
            <= 8 => Hash<Two>(first, starts, slots, bits),
            <= 12 => Hash<Three>(first, starts, slots, bits),
            _ => Hash<Four>(first, starts, slots, bits),
        };
        Fetch(slots, samples);
        return Test(slots, bits, samples, passed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes BitsOf<TLanes>(TLanes hash, TLanes bitTable, TLanes multiplier)
        where TLanes : struct, IVector<TLanes> => TLanes.LookupHighNibbles(bitTable, TLanes.Multiply32(hash, multiplier));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Hash<TWords>(byte* grams, int starts, uint* slots, uint* bits)
        where TWords : struct, ICount
    {
        fixed (Stride* stride = &_stride)
        fixed (byte* bitOfNibble = BitOfNibble)
        {
            var hasher = new Hasher<TVector>(this, TVector.Load(&stride->Words), TVector.Load(&stride->Bytes));
            TVector bitTable = TVector.LoadTable(bitOfNibble);
            TVector bitMultiplier = TVector.Broadcast(BitMultiplier);
            int indexShift = _indexShift;
            nint advance = _step * (TVector.Bytes / 4);
            nint sample = 0;
            for (byte* end = grams + starts; grams < end; grams += advance, sample += TVector.Bytes / 4)
            {
                RawMemory.PrefetchAhead(grams, TVector.Bytes);
                TVector hash = hasher.Hash<TWords>(grams);
                TVector.Store(TVector.ShiftRight32(hash, indexShift), slots + sample);
                TVector.Store(BitsOf(hash, bitTable, bitMultiplier), bits + sample);
            }

            return (int)sample;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Fetch(uint* slots, int samples)
    {
        fixed (uint* words = _words)
        {
            uint* end = slots + samples;
            for (; slots + 8 <= end; slots += 8)
            {
                slots[0] = words[slots[0]];
                slots[1] = words[slots[1]];
                slots[2] = words[slots[2]];
                slots[3] = words[slots[3]];
                slots[4] = words[slots[4]];
                slots[5] = words[slots[5]];
                slots[6] = words[slots[6]];
                slots[7] = words[slots[7]];
            }

            for (; slots < end; slots++)
            {
                *slots = words[*slots];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Test(uint* words, uint* bits, int samples, int* passed)
    {
        fixed (Stride* stride = &_stride)
        {
            TVector starts = TVector.Load(&stride->Offsets);
            TVector advance = TVector.Broadcast((uint)(_step * (TVector.Bytes / 4)));
            int* next = passed;
            for (nint sample = 0; sample < samples; sample += TVector.Bytes / 4)
            {
                TVector wanted = TVector.Load(bits + sample);
                ulong lanes = TVector.DisjointLanes<uint>(TVector.Load(words + sample) ^ wanted, wanted);
                TVector.StoreSelected32(starts, lanes, next);
                next += BitOperations.PopCount(lanes);
                starts = TVector.Add32(starts, advance);
            }

            return (int)(next - passed);
        }
    }

    /// <summary>Hashes the gram in each lane, four bytes at a time; the last four may overlap those before.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Hasher<TLanes>(GramFilter<TVector> filter, TLanes wordSelector, TLanes byteSelector)
        where TLanes : struct, IVector<TLanes>
    {
        private readonly TLanes _blur = TLanes.Broadcast(filter._blur);
        private readonly TLanes _firstMultiplier = TLanes.Broadcast(filter._firstMultiplier);
        private readonly nint _lastWord = filter._gram - 4;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TLanes Hash<TWords>(byte* grams)
            where TWords : struct, ICount
        {
            TLanes hash = TLanes.Multiply32(Read(grams), _firstMultiplier);
            if (TWords.Value > 2)
            {
                hash = Mix(hash, Read(grams + 4));
            }

            if (TWords.Value > 3)
            {
                hash = Mix(hash, Read(grams + 8));
            }

            return TWords.Value > 1 ? Mix(hash, Read(grams + _lastWord)) : hash;
        }

        // A product's high bits are its good ones. Without the shift, the last bytes of all words would meet in the same few bits.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TLanes Mix(TLanes hash, TLanes word) => TLanes.Multiply32(hash ^ TLanes.ShiftRight32(hash, 15) ^ word, _firstMultiplier);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TLanes Read(byte* bytes) => TLanes.Spread(TLanes.Load(bytes), wordSelector, byteSelector) | _blur;
    }
}
