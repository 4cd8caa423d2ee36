using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// An LMS substring. If it fits a word, <paramref name="Key"/> is the substring itself; otherwise a hash of it.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal record struct Substring(ulong Key, int Start, int Size);

/// <summary>
/// Numbers the distinct LMS substrings of a text as they are met. It lives in borrowed room, and gives up when full.
/// </summary>
internal unsafe ref struct SubstringTable<T>
    where T : unmanaged
{
    /// <summary>The room needed for each distinct substring, in 32-bit words: its record, and up to four slots.</summary>
    public const int WordsEach = 4 + (4 * 3);

    private const ulong Multiplier = 0x9E3779B97F4A7C15;
    private const int FirstSlots = 1 << 12;

    private readonly T* text;
    private readonly int length;
    private readonly int capacity;
    private readonly Slot* slots;
    private int slotCount;
    private int shift;

    // Collisions may cost as much as one pass over the text, so that no input makes the sort quadratic.
    private long patience;

    public SubstringTable(T* text, int length, Room room)
    {
        this.text = text;
        this.length = length;
        capacity = room.Length / WordsEach;
        patience = length;
        Records = (Substring*)room.Start;
        slots = (Slot*)(Records + capacity);
        Resize(Math.Min(FirstSlots, (int)BitOperations.RoundUpToPowerOf2((uint)capacity)));
    }

    /// <summary>The distinct substrings by number.</summary>
    public Substring* Records { get; }

    public int Count { get; private set; }

    /// <summary>The room of the slots, at least six words a substring, for use once all are numbered.</summary>
    public readonly int* Spare => (int*)slots;

    /// <summary>Eight bytes of a substring. The end of the text sorts low, so number 0 is not filled up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong WordOf(int number, int word)
    {
        var (key, start, size) = Records[number];
        nint skipped = word * 8 / sizeof(T);
        return number == 0 ? Head(start + skipped, 8)
            : size <= skipped ? ulong.MaxValue
            : size <= 8 / sizeof(T) ? key
            : Head(start + skipped, size - skipped);
    }

    /// <summary>
    /// The first eight bytes, filled up with ones. That is unambiguous, since whatever follows the end of an LMS substring
    /// inside a longer one is less than the symbol before that end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong Head(nint start, nint size)
    {
        ulong padding = (ulong.MaxValue << 1) << (int)((size * sizeof(T) * 8) - 1);
        return RawMemory.WordBefore((byte*)(text + start), (byte*)(text + length)) | (size * sizeof(T) < 8 ? padding : 0);
    }

    /// <summary>Gives a number to a substring that equals no other.</summary>
    public int AddUnique(int start, int size)
    {
        Records[Count] = new(ulong.MaxValue, start, size);
        return Count++;
    }

    /// <summary>
    /// Numbers the substrings that run from each of <paramref name="starts"/>, which descend, to the position listed before it.
    /// The numbers are written downwards from <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryNumber(int* starts, int count, int* end)
    {
        ulong* keys = stackalloc ulong[LmsScanner<T>.BatchSize];
        int* longOnes = stackalloc int[LmsScanner<T>.BatchSize + 1];
        nint longCount = ReadKeys(starts, count, keys, longOnes);
        for (nint index = 0; index < longCount; index++)
        {
            nint which = longOnes[index];
            keys[which] = Hash(starts[which], starts[which - 1] - starts[which] + 1);
            PrefetchHome(keys[which]);
        }

        for (nint index = 0; index < count; index++)
        {
            Slot* slot = slots + Home(keys[index]);
            int number = slot->Key == keys[index] ? slot->Number : Add(keys[index], starts + index);
            if (number < 0)
            {
                return false;
            }

            end[~index] = number;
        }

        // A hash has stood for each long substring so far.
        for (nint index = 0; index < longCount; index++)
        {
            RawMemory.Prefetch(Records + end[~longOnes[index]]);
        }

        for (nint index = 0; index < longCount; index++)
        {
            Substring* known = Records + end[~longOnes[index]];
            RawMemory.Prefetch(text + known->Start);
            RawMemory.Prefetch(text + known->Start + known->Size - 1);
        }

        for (nint index = 0; index < longCount; index++)
        {
            nint which = longOnes[index];
            Substring known = Records[end[~which]];
            if (known.Size != starts[which - 1] - starts[which] + 1 || !AreEqual(starts[which], known.Start, known.Size))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly nint ReadKeys(int* starts, int count, ulong* keys, int* longOnes)
    {
        bool nearEnd = count > 0 && length - starts[0] < 8;
        for (nint index = 0; index < count; index++)
        {
            nint start = starts[index], size = starts[index - 1] - start + 1;
            ulong key = nearEnd
                ? Head(start, size)
                : RawMemory.Word((byte*)(text + start)) | ((ulong.MaxValue << 1) << (int)((size * sizeof(T) * 8) - 1));
            keys[index] = key;
            PrefetchHome(key);
        }

        nint longCount = 0;
        for (nint index = 0; index < count; index++)
        {
            longOnes[longCount] = (int)index;
            longCount += Symbols.Bit(starts[index - 1] - starts[index] >= 8 / sizeof(T));
        }

        return longCount;
    }

    /// <summary>Compares two substrings that are longer than a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool AreEqual(nint first, nint second, nint size)
    {
        byte* left = (byte*)(text + first), right = (byte*)(text + second);
        nint last = (size * sizeof(T)) - 8;
        ulong differences = RawMemory.Word(left + last) ^ RawMemory.Word(right + last);
        for (nint offset = 0; offset < last; offset += 8)
        {
            differences |= RawMemory.Word(left + offset) ^ RawMemory.Word(right + offset);
        }

        return differences == 0;
    }

    /// <summary>A hash starts with the highest symbol, as no LMS substring does, and is never the key of an empty slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong Hash(nint start, nint size)
    {
        byte* next = (byte*)(text + start), last = (byte*)(text + start + size) - 8;
        ulong hash = (ulong)size * Multiplier;
        do
        {
            hash = Mix(hash ^ RawMemory.Word(next));
            next += 8;
        }
        while (next < last);

        return (Mix(hash ^ RawMemory.Word(last)) >> 1) | (sizeof(T) == 1 ? byte.MaxValue : (ulong)ushort.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value *= Multiplier;
        return (value ^ (value >> 32)) * Multiplier;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly nint Home(ulong key) => (nint)((key * Multiplier) >> shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void PrefetchHome(ulong key)
    {
        Slot* slot = slots + Home(key);
        RawMemory.Prefetch(slot);
        RawMemory.Prefetch((byte*)(slot + 1) - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Slot* Probe(ulong key)
    {
        nint index = Home(key);
        for (; slots[index].Key != key && slots[index].Key != ulong.MaxValue; patience--)
        {
            index = (index + 1) & (slotCount - 1);
        }

        return slots + index;
    }

    /// <summary>The number of a key that is not in its home slot; negative to give up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(ulong key, int* start)
    {
        Slot* slot = Probe(key);
        if (patience < 0 || Count == capacity)
        {
            return -1;
        }

        if (slot->Key == key)
        {
            return slot->Number;
        }

        *slot = new(key, Count);
        Records[Count++] = new(key, *start, start[-1] - *start + 1);
        if (Count * 2 > slotCount)
        {
            Resize(slotCount * 2);
        }

        return Count - 1;
    }

    // Frequent substrings were met early, so they go in first and get their home slots.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resize(int count)
    {
        (slotCount, shift) = (count, 64 - BitOperations.Log2((uint)count));
        new Span<Slot>(slots, count).Fill(new(ulong.MaxValue, 0));
        for (int number = 0; number < Count && patience >= 0; number++)
        {
            PrefetchHome(Records[Math.Min(number + 16, Count - 1)].Key);
            *Probe(Records[number].Key) = new(Records[number].Key, number);
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly struct Slot(ulong key, int number)
    {
        public readonly ulong Key = key;
        public readonly int Number = number;
    }
}
