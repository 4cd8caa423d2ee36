using Bodkin.Vectors;

namespace Bodkin.Hashing.Words;

/// <summary>Numbers words from 1 up, so that two words have the same number exactly if they are spelled the same.</summary>
internal sealed class Vocabulary
{
    private const int FirstCapacity = 1 << 10;
    private const int IntsInWord = ShortWord.Bytes / sizeof(int);

    private readonly Allocator _allocate;
    private readonly Dictionary<string, int> _longWords = [];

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

    /// <summary>Numbers up to a few hundred words, whose waits for memory then overlap. What is no word gets 0.</summary>
    public unsafe void Number(ReadOnlySpan<ShortWord> batch, Span<int> numbers)
    {
        MakeRoom(batch.Length);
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
            if (slot == 0 && !batch[index].IsNone)
            {
                words[slot = ++_count] = batch[index];
            }

            numbers[index] = slot;
        }
    }

    public int NumberOf(ReadOnlySpan<char> spelling)
    {
        MakeRoom(1);
        var word = ShortWord.Of(spelling);
        ref int number = ref word.IsNone
            ? ref CollectionsMarshal.GetValueRefOrAddDefault(_longWords.GetAlternateLookup<ReadOnlySpan<char>>(), spelling, out _)
            : ref SlotOf(word, HashOf(word), _slots, Words);
        if (number == 0)
        {
            Words[number = ++_count] = word;
        }

        return number;
    }

    /// <summary>The word's number, or 0 if it has not been seen.</summary>
    public int Find(string spelling) => ShortWord.Of(spelling) is { IsNone: false } word
        ? SlotOf(word, HashOf(word), _slots, Words)
        : _longWords.GetValueOrDefault(spelling);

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

    private void MakeRoom(int count)
    {
        if (_count + count >= _words.Count / IntsInWord)
        {
            Reserve(2 * (_words.Count / IntsInWord));
        }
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
            if (!known[number].IsNone)
            {
                SlotOf(known[number], HashOf(known[number]), slots, known) = number;
            }
        }
    }
}
