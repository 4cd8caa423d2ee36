using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>
/// The second stage: tests single starts on more bytes than the shortest key has. The window's hash looks up how many bytes all
/// keys with that window still have, and a Bloom filter is asked about just so many.
/// </summary>
/// <remarks>
/// With <c>over</c> and <c>international</c>, the window is four bytes. After <c>inte</c> eight are hashed, so
/// <c>interest</c> fails.
/// </remarks>
internal sealed unsafe class PrefixFilter
{
    /// <summary>How many bytes are read from a window's start.</summary>
    public const int Reach = GramShape.LongestWindow + 8;

    /// <summary>Rough cycles for one start, for the guard.</summary>
    public const int Cost = 9;

    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    // Bits to drop from the last word: the most that any key with this window needs.
    private readonly byte[] _drops;
    private readonly ulong[] _bits;
    private readonly Reader _reader;

    public PrefixFilter(GramShape shape, int keyCount, uint blur)
    {
        _drops = new byte[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * keyCount, 1024, 1 << 18))];
        _bits = new ulong[BitOperations.RoundUpToPowerOf2((uint)Math.Max(keyCount < 1 << 16 ? keyCount / 2 : keyCount / 4, 128))];
        _reader = new Reader(shape.Window, blur, _drops.Length, _bits.Length);
    }

    /// <summary>The first pass over the keys. A key has <paramref name="length"/> bytes from its window's start on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Measure(byte* window, int length)
    {
        ref byte drop = ref _drops[_reader.DropIndex(_reader.Head(window), _reader.Last(window))];
        drop = (byte)Math.Max(drop, 64 - (8 * Math.Min(length - _reader.LastOffset, 8)));
    }

    /// <summary>The second pass over the keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte* window)
    {
        (ulong head, ulong last) = (_reader.Head(window), _reader.Last(window));
        ulong hash = Hash(head, last, _drops[_reader.DropIndex(head, last)]);
        _bits[hash >> _reader.BitsShift] |= (1ul << (int)(hash >> 32)) | (1ul << (int)(hash >> 26));
    }

    /// <summary>Writes the starts that pass, with <paramref name="origin"/> added, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Keep(byte* windows, ushort* starts, int count, int origin, int* survivors) => _reader.LastOffset == 0
        ? Keep<One>(windows, starts, count, origin, survivors)
        : Keep<Three>(windows, starts, count, origin, survivors);

    // The second shift brings the kept bytes back down, where the product spreads them over all of its upper bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(ulong head, ulong last, int drop) => (head + (last << drop >> drop)) * Multiplier;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Keep<TWords>(byte* windows, ushort* starts, int count, int origin, int* survivors)
        where TWords : unmanaged, ICount
    {
        Reader reader = _reader;
        int* kept = survivors;
        fixed (byte* drops = _drops)
        fixed (ulong* bits = _bits)
        {
            for (ushort* next = starts, end = starts + count; next < end; next++)
            {
                uint start = *next;
                ulong head = sizeof(TWords) == 1 ? 0 : reader.Head(windows + start);
                ulong last = sizeof(TWords) == 1 ? reader.Word(windows + start) : reader.Last(windows + start);
                ulong hash = Hash(head, last, drops[reader.DropIndex(head, last)]);
                ulong word = bits[hash >> reader.BitsShift];
                *kept = (int)start + origin;
                kept += (word >> (int)(hash >> 32)) & (word >> (int)(hash >> 26)) & 1;
            }
        }

        return (int)(kept - survivors);
    }

    /// <summary>
    /// Reads a window as a head, which every key covers, and a last word, which starts inside the window and may leave it.
    /// </summary>
    private readonly struct Reader(int window, uint blur, int dropCount, int bitWords)
    {
        public readonly int LastOffset = window <= 8 ? 0 : window - 4;
        public readonly int BitsShift = 64 - BitOperations.Log2((uint)bitWords);
        private readonly int _middleOffset = Math.Max(0, window - 12);
        private readonly ulong _blur = blur * 0x100000001ul;
        private readonly ulong _windowMultiplier = Multiplier << (64 - (8 * (window <= 8 ? window : 4)));
        private readonly int _dropShift = 64 - BitOperations.Log2((uint)dropCount);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Word(byte* bytes) => RawMemory.Word(bytes) | _blur;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Head(byte* bytes) => LastOffset == 0
            ? 0
            : BitOperations.RotateLeft(Word(bytes) * Multiplier, 21)
                + BitOperations.RotateLeft(Word(bytes + _middleOffset) * Multiplier, 42);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Last(byte* bytes) => Word(bytes + LastOffset);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong DropIndex(ulong head, ulong last) => (head + (last * _windowMultiplier)) >> _dropShift;
    }
}
