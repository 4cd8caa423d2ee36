using System.Numerics;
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

    /// <summary>
    /// Enters one key's window, once for each start of a step. The key has <paramref name="length"/> bytes from there on. Reads
    /// up to four bytes on either side of the window.
    /// </summary>
    public abstract void Add(byte* window, int length);

    /// <summary>
    /// Writes those of the first <paramref name="starts"/> starts whose windows pass, and perhaps some from up to a vector of
    /// samples further on, and returns how many. Reads up to 128 bytes past the last start.
    /// </summary>
    public abstract int Scan(byte* windows, int starts, ushort* passed);
}

/// <inheritdoc/>
internal sealed unsafe class GramFilter<TVector, TWords, TContext> : GramFilter
    where TVector : struct, IVector<TVector>
    where TWords : unmanaged, ICount
    where TContext : struct, IFlag
{
    // In samples: how far hashing runs ahead of testing, so that the processor never waits for an index.
    private const int Lag = 64;

    private readonly uint[] _words;
    private readonly GramShape _shape;
    private readonly int _indexShift;
    private readonly uint _blur;
    private readonly Stride _stride;
    private readonly SampleMarks<TVector, TContext> _marks;

    public GramFilter(GramShape shape, int keyCount, uint blur)
    {
        // One entry a word passes 0.2% by chance and two pass 0.9%, which is the lesser evil once a cache is outgrown.
        long entries = (long)keyCount * shape.Step;
        long words = entries <= 4096 ? 2 * entries : entries <= 1 << 16 ? entries * 2 / 3 : entries / 2;
        _words = new uint[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(words, 1024, 1 << 24))];
        _indexShift = 32 - BitOperations.Log2((uint)_words.Length);
        (_shape, _blur, _stride) = (shape, blur, Stride.Of<TVector>(shape.Step));
        _marks = SampleMarks<TVector, TContext>.Of(shape.Step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(byte* window, int length)
    {
        fixed (Stride* stride = &_stride)
        {
            var hasher = new GramHasher<VecScalar, TWords, TContext>(_shape, _blur, stride);
            for (int start = 0; start < _shape.Step; start++)
            {
                byte* gram = window + _shape.Step - 1 - start;
                VecScalar hash = hasher.Hash(gram);

                // Past the key's end any unit may follow.
                int after = length - (int)(gram - window) - _shape.Gram;
                uint unknown = typeof(TContext) == typeof(No) || after >= 2 ? 0 : 0xFFFF0000 << (8 * after);

                // The first product moves each bit to its own byte.
                uint tested = (((uint)_marks.TestedBytes(start) * 0x204081) & 0x01010101) * 0xFF;
                _words[hash.Lane >> _indexShift] |= (hasher.Bits(hash, gram).Lane | unknown) & tested;
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Scan(byte* windows, int starts, ushort* passed)
    {
        byte* scratch = stackalloc byte[(2 * Samples * sizeof(uint)) + Samples + SampleMarks<TVector, TContext>.Padding + 64];
        uint* slots = (uint*)(((nuint)scratch + 63) & ~(nuint)63);
        byte* marks = (byte*)(slots + (2 * Samples));
        byte* end = Sample(windows + _shape.Step - 1, (starts + _shape.Step - 1) / _shape.Step, slots, marks);
        return _marks.Expand(marks, end, passed);
    }

    /// <summary>
    /// Marks the bytes of each sample's word that have the wanted bits, and returns the end of the marks. Hashing and testing
    /// share a loop, so that the vector units and the loads work at the same time. The wanted bits wait after the slots.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private byte* Sample(byte* grams, nint samples, uint* slots, byte* marks)
    {
        fixed (Stride* stride = &_stride)
        fixed (uint* words = &MemoryMarshal.GetArrayDataReference(_words))
        {
            var hasher = new GramHasher<TVector, TWords, TContext>(_shape, _blur, stride);
            TVector indexShift = TVector.Broadcast((uint)_indexShift);
            nint advance = _shape.Step * (TVector.Bytes / 4);
            uint* end = slots + samples;
            uint* ahead = slots;
            for (uint* slot = slots - Math.Min(Lag, (samples + 15) & ~15); slot < end; slot += TVector.Bytes / 4)
            {
                if (ahead < end)
                {
                    RawMemory.PrefetchAhead(grams, TVector.Bytes);
                    TVector hash = hasher.Hash(grams);
                    TVector.Store(TVector.ShiftRight32(hash, indexShift), ahead);
                    TVector.Store(hasher.Bits(hash, grams), ahead + Samples);
                    grams += advance;
                    ahead += TVector.Bytes / 4;
                }

                if (slot >= slots)
                {
                    TVector missing = TVector.AndNot(TVector.Load(slot + Samples), TVector.Gather32(words, slot));
                    marks = SampleMarks<TVector, TContext>.Append(TVector.DisjointLanes<byte>(missing, missing), marks);
                }
            }

            return marks;
        }
    }
}
