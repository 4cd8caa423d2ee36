using Bodkin.Approximate.Spelling;
using Bodkin.Vectors;

namespace Bodkin.Approximate;

/// <summary>Suggests dictionary words for a misspelt one. Build it once; it is immutable, and threads can share it.</summary>
/// <remarks>
/// An edit adds, drops or changes one code point, or swaps two neighbours, and no code point is edited twice. Words are compared
/// by Unicode simple case folding.
/// </remarks>
public sealed class Speller
{
    /// <summary>The most code points in a dictionary word, and the highest limit of edits.</summary>
    public const int MaxWordLength = 255;

    private readonly WordList _words;
    private readonly WordShelf?[] _shelves;
    private readonly int _vectorBits;

    internal Speller(WordList words, int vectorBits)
    {
        _words = words;
        _shelves = WordShelf.Arrange(words);
        _vectorBits = vectorBits;
    }

    /// <summary>The number of distinct words.</summary>
    public int WordCount => _words.Count;

    /// <summary>Creates a speller from words. Each time a word is listed counts as one use of it.</summary>
    /// <exception cref="ArgumentException">A word is null, empty or too long. The message names its index.</exception>
    [OverloadResolutionPriority(1)] // Settles `[]`, which fits every list.
    public static Speller Create(IEnumerable<string> words)
    {
        ArgumentNullException.ThrowIfNull(words);
        return Create(words.Select(word => KeyValuePair.Create(word, 1L)), nameof(words));
    }

    /// <summary>Creates a speller from words and how often each is used. The counts of a repeated word add up.</summary>
    /// <exception cref="ArgumentException">
    /// A word is null, empty or too long, or its count is negative. The message names its index.
    /// </exception>
    public static Speller Create(IEnumerable<KeyValuePair<string, long>> counts) => Create(counts, nameof(counts));

    private static Speller Create(IEnumerable<KeyValuePair<string, long>> counts, string parameter)
    {
        ArgumentNullException.ThrowIfNull(counts);
        var words = new WordList();
        long index = 0;
        foreach ((string word, long count) in counts)
        {
            if (!words.TryAdd(word, count, out string? refusal))
            {
                throw new ArgumentException($"Word {index} {refusal}.", parameter);
            }

            index++;
        }

        return new Speller(words, VectorWidth.Widest);
    }

    /// <summary>
    /// The best words within so many edits: nearest first, then by count and by how likely the slip is. A word of the dictionary
    /// comes first itself, at distance 0. An empty word has no suggestions.
    /// </summary>
    /// <param name="word">The word as it was typed.</param>
    /// <param name="top">The most suggestions to return.</param>
    /// <param name="maxDistance">The limit, from 0 to <see cref="MaxWordLength"/>. Limits above 2 are much slower.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="top"/> is below 1, or the limit is out of range.</exception>
    public Suggestion[] Suggest(ReadOnlySpan<char> word, int top = 5, int maxDistance = 2)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(top, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(maxDistance);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxDistance, MaxWordLength);
        if (word.IsEmpty || word.Length > 2 * (MaxWordLength + maxDistance))
        {
            return [];
        }

        Span<int> letters = stackalloc int[word.Length];
        letters = letters[..Letters.Fold(word, letters)];
        var candidates = Candidates.ForThisThread();
        var ranking = new Ranking(_words, word, letters, top, candidates.Measured);
        foreach (var shelf in ShelvesNear(letters.Length, Math.Min(maxDistance, BandScan.MostEdits)))
        {
            if (shelf is not null)
            {
                BandScan.Run(shelf, letters, candidates, _vectorBits);
            }
        }

        // Distance ranks first, so a farther word is looked at only while there is room for it.
        ranking.Take(candidates.Near, 0, Math.Min(maxDistance, BandScan.MostEdits));
        if (maxDistance >= BandScan.MostEdits && !ranking.IsFullBelow(BandScan.MostEdits))
        {
            ranking.Take(candidates.Far, BandScan.MostEdits, BandScan.MostEdits);
        }

        for (int edits = BandScan.MostEdits + 1; edits <= maxDistance && !ranking.IsFullBelow(edits);)
        {
            int limit = Math.Min(maxDistance, edits + (edits / 4));
            candidates.Far.Clear();
            foreach (var shelf in ShelvesNear(letters.Length, limit))
            {
                shelf?.AddWordsWithLikeLetters(_words, letters, limit, candidates.Far);
            }

            ranking.Take(candidates.Far, edits, limit);
            edits = limit + 1;
        }

        return ranking.ToArray();
    }

    private ReadOnlySpan<WordShelf?> ShelvesNear(int length, int edits) =>
        _shelves.AsSpan(Math.Clamp(length - edits, 0, _shelves.Length)..Math.Min(_shelves.Length, length + edits + 1));
}
