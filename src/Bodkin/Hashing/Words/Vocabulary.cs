using System.Text;

namespace Bodkin.Hashing.Words;

/// <summary>Numbers words from 1 up, so that two words have the same number exactly if they are spelled the same.</summary>
internal sealed class Vocabulary
{
    /// <summary>An ASCII word up to this long, as nearly all are, is held in two integers with zeros after it.</summary>
    public const int ShortLength = 16;

    private readonly Dictionary<string, int> _others = [];

    // Random, so that no text can be made to crowd the slots.
    private readonly ulong _lowFactor = (ulong)Random.Shared.NextInt64() | 1;
    private readonly ulong _highFactor = (ulong)Random.Shared.NextInt64() | 1;

    // A slot holds a number, and the word stands under its number: frequent words come early, and stay in the cache together.
    private (ulong Low, ulong High)[] _shortWords = new (ulong, ulong)[1 << 10];
    private int[] _slots = new int[1 << 12];
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(ulong low, ulong high)
    {
        ref int slot = ref SlotOf(low, high);
        return slot != 0 ? slot : Add(ref slot, low, high);
    }

    public int NumberOf(ReadOnlySpan<char> word)
    {
        if (TryPack(word, out ulong low, out ulong high))
        {
            return NumberOf(low, high);
        }

        var others = _others.GetAlternateLookup<ReadOnlySpan<char>>();
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(others, word, out _);
        return number != 0 ? number : Add(ref number, 0, 0);
    }

    /// <summary>The word's number, or 0 if it has not been seen.</summary>
    public int Find(string word) =>
        TryPack(word, out ulong low, out ulong high) ? SlotOf(low, high) : _others.GetValueOrDefault(word);

    private static bool TryPack(ReadOnlySpan<char> word, out ulong low, out ulong high)
    {
        Span<ulong> packed = [0, 0];
        bool isShort = word.Length <= ShortLength && Ascii.IsValid(word);
        if (isShort)
        {
            Ascii.FromUtf16(word, MemoryMarshal.AsBytes(packed), out _);
        }
        else if (word.Length < ShortLength / sizeof(char))
        {
            // A short word of another script fits as UTF-16, with a last byte that ASCII never has.
            word.CopyTo(MemoryMarshal.Cast<ulong, char>(packed));
            (packed[1], isShort) = (packed[1] | (1ul << 63), true);
        }

        (low, high) = (packed[0], packed[1]);
        return isShort;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int SlotOf(ulong low, ulong high)
    {
        ulong mixed = (low * _lowFactor) + (high * _highFactor);
        int[] slots = _slots;
        for (int index = (int)(((mixed ^ (mixed >> 32)) * _lowFactor) >> 32); ; index++)
        {
            ref int slot = ref slots[index & (slots.Length - 1)];
            (ulong Low, ulong High) word = _shortWords[slot];
            if (((word.Low ^ low) | (word.High ^ high)) == 0 || slot == 0)
            {
                return ref slot;
            }
        }
    }

    private int Add(ref int slot, ulong low, ulong high)
    {
        slot = ++_count;
        _shortWords[_count] = (low, high);
        if (_count == _shortWords.Length - 1)
        {
            Array.Resize(ref _shortWords, 2 * _shortWords.Length);
            _slots = new int[2 * _slots.Length];
            for (int number = 1; number <= _count; number++)
            {
                if (_shortWords[number] is (not 0, _) word)
                {
                    SlotOf(word.Low, word.High) = number;
                }
            }
        }

        return _count;
    }
}
