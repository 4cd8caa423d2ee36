using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Bodkin.Engines;

namespace Bodkin.Approximate.Spelling;

/// <summary>The distinct words of a dictionary with their counts, numbered in the order of their first listing.</summary>
internal sealed class WordList
{
    private readonly PatternList<char> _words;
    private readonly List<long> _counts;

    // Open addressing, at most half full. A slot holds a word's hash above its number plus one.
    private ulong[] _slots;

    /// <summary>Makes room for so many words and UTF-16 units; the list still grows past them.</summary>
    public WordList(int count = 16, int totalLength = 128)
    {
        count = Math.Min(count, PatternList<char>.MaxCount);
        _words = new PatternList<char>(count, totalLength);
        _counts = new List<long>(count);
        _slots = new ulong[BitOperations.RoundUpToPowerOf2((uint)(2 * count) + 2)];
    }

    public int Count => _words.Count;

    public ReadOnlySpan<char> this[int number] => _words[number];

    public long CountOf(int number) => _counts[number];

    /// <summary>Adds the word or raises its count. A refusal is the rest of a sentence that starts with "the word".</summary>
    public bool TryAdd(ReadOnlySpan<char> word, long count, [NotNullWhen(false)] out string? refusal)
    {
        refusal = word.IsEmpty ? "is null or empty"
            : word.Length > Speller.MaxWordLength && Letters.Count(word) > Speller.MaxWordLength
                ? $"is longer than the limit of {Speller.MaxWordLength} characters"
            : count < 0 ? "has a negative count"
            : Count == PatternList<char>.MaxCount || word.Length > PatternList<char>.MaxTotalLength - _words.TotalLength
                ? "takes the dictionary past its limit of 2^26 words or 2^30 characters"
            : null;
        if (refusal is null)
        {
            Add(word, count);
        }

        return refusal is null;
    }

    private void Add(ReadOnlySpan<char> word, long count)
    {
        uint hash = (uint)string.GetHashCode(word);
        int slot = (int)hash & (_slots.Length - 1);
        for (; _slots[slot] != 0; slot = (slot + 1) & (_slots.Length - 1))
        {
            int number = (int)_slots[slot] - 1;
            if (_slots[slot] >> 32 == hash && word.SequenceEqual(_words[number]))
            {
                _counts[number] += Math.Min(count, long.MaxValue - _counts[number]);
                return;
            }
        }

        _words.Add(word);
        _counts.Add(count);
        _slots[slot] = ((ulong)hash << 32) | (uint)Count;
        if (2 * Count > _slots.Length)
        {
            Grow();
        }
    }

    private void Grow()
    {
        ulong[] old = _slots;
        _slots = new ulong[2 * old.Length];
        foreach (ulong entry in old)
        {
            int slot = (int)(entry >> 32) & (_slots.Length - 1);
            while (entry != 0 && _slots[slot] != 0)
            {
                slot = (slot + 1) & (_slots.Length - 1);
            }

            _slots[slot] |= entry;
        }
    }
}
