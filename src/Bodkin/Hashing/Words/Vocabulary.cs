using Bodkin.Vectors;

namespace Bodkin.Hashing.Words;

/// <summary>
/// Numbers words from 1 up, so that two words have the same number exactly if they are spelled the same. Threads can add words
/// at the same time.
/// </summary>
internal sealed class Vocabulary
{
    private const int FirstCapacity = 1 << 10;

    // So many words wait for memory at the same time.
    private const int BatchLength = 128;
    private const int IntsInWord = ShortWord.Bytes / sizeof(int);

    private readonly Allocator _allocate;
    private readonly Dictionary<string, ShortWord> _longWords = [];
    private readonly Lock _numbering = new();
    private readonly Lock _shortening = new();

    // Random, so that no text can be made to crowd the slots.
    private readonly ulong _lowFactor = (ulong)Random.Shared.NextInt64() | 1;
    private readonly ulong _highFactor = (ulong)Random.Shared.NextInt64() | 1;

    // A slot holds a number, and the word stands under its number: frequent words come early, and stay in the cache together.
    // There are four slots for each word.
    private ArraySegment<int> _slots;
    private ArraySegment<int> _words = new int[IntsInWord];
    private int _count;

    public Vocabulary(Allocator allocate)
    {
        _allocate = allocate;
        Reserve(FirstCapacity);
    }

    private Span<ShortWord> Words => MemoryMarshal.Cast<int, ShortWord>(_words.AsSpan());

    public void Number(ReadOnlySpan<ShortWord> words, Span<int> numbers)
    {
        lock (_numbering)
        {
            for (int first = 0; first < words.Length; first += BatchLength)
            {
                NumberBatch(words.Slice(first, Math.Min(BatchLength, words.Length - first)), numbers[first..]);
            }
        }
    }

    /// <summary>The word itself if it is short, else a stand-in that is always the same.</summary>
    public ShortWord Shorten(ReadOnlySpan<char> spelling)
    {
        if (ShortWord.Of(spelling) is { IsNone: false } word)
        {
            return word;
        }

        lock (_shortening)
        {
            ref ShortWord standIn = ref CollectionsMarshal.GetValueRefOrAddDefault(
                _longWords.GetAlternateLookup<ReadOnlySpan<char>>(), spelling, out bool isKnown);
            return isKnown ? standIn : standIn = ShortWord.ForLong(_longWords.Count);
        }
    }

    /// <summary>The word's number, or 0 if it has not been seen. No thread may be adding words.</summary>
    public int Find(string spelling)
    {
        ShortWord word = Shorten(spelling);
        return SlotOf(word, HashOf(word), _slots, Words);
    }

    private unsafe void NumberBatch(ReadOnlySpan<ShortWord> batch, Span<int> numbers)
    {
        if (_count + batch.Length >= Words.Length)
        {
            Reserve(2 * Words.Length);
        }

        Span<int> slots = _slots;
        Span<ShortWord> words = Words;
        for (int index = 0; index < batch.Length; index++)
        {
            numbers[index] = HashOf(batch[index]) & (slots.Length - 1);
            RawMemory.Prefetch(Unsafe.AsPointer(ref slots[numbers[index]]));
        }

        foreach (int slot in numbers[..batch.Length])
        {
            RawMemory.Prefetch(Unsafe.AsPointer(ref words[slots[slot]]));
        }

        for (int index = 0; index < batch.Length; index++)
        {
            ref int slot = ref SlotOf(batch[index], numbers[index], slots, words);
            if (slot == 0)
            {
                words[slot = ++_count] = batch[index];
            }

            numbers[index] = slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int SlotOf(ShortWord word, int hash, Span<int> slots, ReadOnlySpan<ShortWord> words)
    {
        for (; ; hash++)
        {
            ref int slot = ref slots[hash & (slots.Length - 1)];
            ShortWord other = words[slot];
            if (((other.Low ^ word.Low) | (other.High ^ word.High)) == 0 || slot == 0)
            {
                return ref slot;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HashOf(ShortWord word)
    {
        ulong mixed = (word.Low * _lowFactor) + (word.High * _highFactor);
        return (int)(((mixed ^ (mixed >> 32)) * _lowFactor) >> 32);
    }

    private void Reserve(int capacity)
    {
        ReadOnlySpan<ShortWord> known = Words[..(_count + 1)];
        (_words, _slots) = (_allocate(capacity * IntsInWord), _allocate(4 * capacity));
        Span<int> slots = _slots;
        slots.Clear();
        known.CopyTo(Words);
        for (int number = 1; number < known.Length; number++)
        {
            SlotOf(known[number], HashOf(known[number]), slots, known) = number;
        }
    }
}
