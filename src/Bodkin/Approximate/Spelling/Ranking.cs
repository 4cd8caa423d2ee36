namespace Bodkin.Approximate.Spelling;

/// <summary>Checks candidates against the typed word, and keeps the best in order.</summary>
internal readonly ref struct Ranking
{
    // In the units of a slip's cost, where the likeliest and the rarest single slip are less than 100 apart.
    private const double TenfoldCount = 100;
    private const int UntypedCapital = 40;

    private readonly WordList _words;
    private readonly ReadOnlySpan<char> _typed;
    private readonly ReadOnlySpan<int> _letters;
    private readonly Capitals _capitals;
    private readonly int _top;
    private readonly List<Entry> _entries;

    public Ranking(WordList words, ReadOnlySpan<char> typed, ReadOnlySpan<int> letters, int top, List<Entry> entries)
    {
        _entries = entries;
        _words = words;
        _typed = typed;
        _letters = letters;
        _capitals = Capitalization.Of(typed);
        _top = top;
    }

    /// <summary>Takes those of the words whose distance is in the range. No word may be taken twice.</summary>
    [SkipLocalsInit]
    public void Take(List<int> numbers, int leastEdits, int mostEdits)
    {
        Span<int> meant = stackalloc int[Speller.MaxWordLength];
        _words.Prefetch(CollectionsMarshal.AsSpan(numbers));
        foreach (int number in numbers)
        {
            var word = _words[number];
            int measure = Slips.Measure(_letters, meant[..Letters.Fold(word, meant)], mostEdits);
            (int distance, int cost) = Math.DivRem(measure, Slips.Edit);
            if (distance >= leastEdits && distance <= mostEdits)
            {
                cost += _capitals == Capitals.None && Capitalization.Of(word) != Capitals.None ? UntypedCapital : 0;
                long count = _words.CountOf(number);
                cost -= count == 1 ? 0 : (int)(TenfoldCount * Math.Log10(Math.Max(count, 0.5)));
                bool isTyped = distance == 0 && _typed.SequenceEqual(Capitalization.Apply(_capitals, word));
                _entries.Add(new Entry(distance, isTyped ? int.MinValue : cost, count, number));
            }
        }
    }

    /// <summary>Whether words of fewer edits than this fill all places.</summary>
    public bool IsFullBelow(int edits) =>
        _entries.Count >= _top && ToArray() is var best && best.Length == _top && best[^1].Distance < edits;

    public Suggestion[] ToArray()
    {
        _entries.Sort();
        var best = new List<Suggestion>(Math.Min(_top, _entries.Count));

        // With capitals added, two words of the dictionary can become one: polish and Polish.
        HashSet<string>? seen = _capitals is Capitals.First or Capitals.All ? [] : null;
        for (int i = 0; i < _entries.Count && best.Count < _top; i++)
        {
            string word = Capitalization.Apply(_capitals, _words[_entries[i].Number]);
            if (seen?.Add(word) != false)
            {
                best.Add(new Suggestion(word, _entries[i].Distance));
            }
        }

        return [.. best];
    }

    internal readonly record struct Entry(int Distance, int Cost, long Count, int Number) : IComparable<Entry>
    {
        public int CompareTo(Entry other) => Distance != other.Distance ? Distance.CompareTo(other.Distance)
            : Cost != other.Cost ? Cost.CompareTo(other.Cost)
            : Count != other.Count ? other.Count.CompareTo(Count)
            : Number.CompareTo(other.Number);
    }
}
