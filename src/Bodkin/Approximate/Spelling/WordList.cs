using System.Diagnostics.CodeAnalysis;
using Bodkin.Engines;
using Bodkin.Vectors;

namespace Bodkin.Approximate.Spelling;

/// <summary>The distinct words of a dictionary with their counts, numbered in the order of their first listing.</summary>
internal sealed class WordList
{
    public const int MostWords = 1 << 24;

    // A shelf takes four bytes a letter, and even one with all words must fit an array.
    private const int MostUnits = 1 << 28;

    // A slot holds a word's number plus one, below a few bits of its hash.
    private const int NumberBits = 27;
    private const uint NumberMask = (1u << NumberBits) - 1;

    private readonly PatternList<char> _words;

    // Fresh memory is the main cost of loading, so counts take none while all are 1, and the table may fill to three quarters.
    private List<long>? _counts;
    private uint[] _slots;

    /// <summary>Makes room for so many words and UTF-16 units; the list still grows past them.</summary>
    public WordList(int count = 16, int totalLength = 128)
    {
        count = Math.Min(count, MostWords);
        _words = new PatternList<char>(count, Math.Min(totalLength, MostUnits));
        _slots = EmptySlots(count);
    }

    public int Count => _words.Count;

    public ReadOnlySpan<char> this[int number] => _words[number];

    public long CountOf(int number) => _counts?[number] ?? 1;

    /// <summary>Asks for the words' memory all at once, so that the waits overlap.</summary>
    public unsafe void Prefetch(ReadOnlySpan<int> numbers)
    {
        foreach (int number in numbers)
        {
            RawMemory.Prefetch(Unsafe.AsPointer(ref _words.Units[_words.Starts[number]]));
        }
    }

    /// <summary>Adds the word or raises its count. A refusal is the rest of a sentence that starts with "the word".</summary>
    public bool TryAdd(ReadOnlySpan<char> word, long count, [NotNullWhen(false)] out string? refusal)
    {
        refusal = word.IsEmpty ? "is null or empty"
            : word.Length > Speller.MaxWordLength && Letters.Count(word) > Speller.MaxWordLength
                ? $"is longer than the limit of {Speller.MaxWordLength} characters"
            : count < 0 ? "has a negative count"
            : Count == MostWords || word.Length > MostUnits - _words.TotalLength
                ? "takes the dictionary past its limit of 2^24 words or 2^28 characters"
            : null;
        if (refusal is null)
        {
            Add(word, count);
        }

        return refusal is null;
    }

    private static uint[] EmptySlots(int words)
    {
        // A fresh page that is read before it is written faults twice.
        uint[] slots = GC.AllocateUninitializedArray<uint>(words + (words / 2) + 4);
        Array.Clear(slots);
        return slots;
    }

    private void Add(ReadOnlySpan<char> word, long count)
    {
        ref uint slot = ref SlotOf(word, out uint tag);
        if (_counts is null && (count != 1 || slot != 0))
        {
            _counts = new List<long>(_words.Starts.Length);
            _counts.AddRange(Enumerable.Repeat(1L, Count));
        }

        if (slot != 0)
        {
            int number = (int)(slot & NumberMask) - 1;
            _counts![number] += Math.Min(count, long.MaxValue - _counts[number]);
            return;
        }

        _words.Add(word);
        _counts?.Add(count);
        slot = tag | (uint)Count;
        if (4L * Count > 3L * _slots.Length)
        {
            _slots = EmptySlots(2 * Count);
            for (int number = 0; number < Count; number++)
            {
                SlotOf(_words[number], out tag) = tag | (uint)(number + 1);
            }
        }
    }

    /// <summary>The slot that holds the word, or the empty one where it belongs.</summary>
    private ref uint SlotOf(ReadOnlySpan<char> word, out uint tag)
    {
        uint hash = (uint)string.GetHashCode(word);
        tag = hash << NumberBits;
        for (int index = (int)((ulong)hash * (uint)_slots.Length >> 32); ; index = index + 1 < _slots.Length ? index + 1 : 0)
        {
            ref uint slot = ref _slots[index];
            if (slot == 0 || ((slot & ~NumberMask) == tag && word.SequenceEqual(_words[(int)(slot & NumberMask) - 1])))
            {
                return ref slot;
            }
        }
    }
}
