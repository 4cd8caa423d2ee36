namespace Bodkin.Hashing.Passages;

/// <summary>Gathers the passages of one subject after another into pairs. One thread uses it.</summary>
/// <param name="row">The words that the passages point into.</param>
/// <param name="numbers">For each document of the row, its number in <paramref name="documents"/>.</param>
/// <param name="documents">All documents.</param>
internal sealed class PairMaker(WordRow row, int[] numbers, Document[] documents)
{
    // For each other document, first how many passages it has, then where the next goes. All are 0 between subjects.
    private readonly int[] _next = new int[row.Documents];
    private readonly List<int> _others = [];
    private readonly List<Passage> _insideInB = [];

    public DocumentPair[] Make(int subject, ReadOnlySpan<Match> matches)
    {
        _others.Clear();
        foreach (Match match in matches)
        {
            if (_next[match.Other]++ == 0)
            {
                _others.Add(match.Other);
            }
        }

        int start = 0;
        foreach (int other in _others)
        {
            (_next[other], start) = (start, start + _next[other]);
        }

        var passages = new Passage[matches.Length];
        foreach (Match match in matches)
        {
            passages[_next[match.Other]++] = match.Passage;
        }

        var pairs = new DocumentPair[_others.Count];
        for (int pair = 0, first = 0; pair < pairs.Length; pair++)
        {
            int other = _others[pair];
            pairs[pair] = Make(subject, other, new ArraySegment<Passage>(passages, first, _next[other] - first));
            (first, _next[other]) = (_next[other], 0);
        }

        return pairs;
    }

    /// <summary>Orders the passages by A. Drops doubles, and those that lie inside longer ones in both documents.</summary>
    private DocumentPair Make(int a, int b, ArraySegment<Passage> segment)
    {
        Span<Passage> passages = segment;
        int coveredInB = CoverB(passages);
        passages.Sort();
        ReadOnlySpan<Passage> insideInB = CollectionsMarshal.AsSpan(_insideInB);
        (int startOfA, int startOfB, int kept) = (row.PlaceOf(a).Start, row.PlaceOf(b).Start, 0);
        var coverOfA = new Cover();
        Passage previous = default;
        foreach (Passage passage in passages)
        {
            if (passage != previous && !(coverOfA.AddIsInside(passage) && insideInB.BinarySearch(passage.Mirror()) >= 0))
            {
                passages[kept++] = new Passage(passage.StartInA - startOfA, passage.StartInB - startOfB, passage.Length);
            }

            previous = passage;
        }

        double shareOfA = (double)coverOfA.Words / documents[numbers[a]].OwnWords;
        double shareOfB = (double)coveredInB / documents[numbers[b]].OwnWords;
        return new DocumentPair(numbers[a], numbers[b], shareOfA, shareOfB, segment[..kept]);
    }

    /// <summary>Counts B's words under the passages, and lists in order, mirrored, those inside longer ones there.</summary>
    private int CoverB(Span<Passage> passages)
    {
        foreach (ref Passage passage in passages)
        {
            passage = passage.Mirror();
        }

        passages.Sort();
        _insideInB.Clear();
        var cover = new Cover();
        foreach (ref Passage passage in passages)
        {
            if (cover.AddIsInside(passage))
            {
                _insideInB.Add(passage);
            }

            passage = passage.Mirror();
        }

        return cover.Words;
    }

    /// <summary>Counts the words of A under passages that come in order.</summary>
    private struct Cover
    {
        private int _start;
        private int _end;

        public int Words { get; private set; }

        /// <summary>Adds a passage, and says whether it lies inside a longer one.</summary>
        public bool AddIsInside(Passage passage)
        {
            (int start, int end) = (passage.StartInA, passage.StartInA + passage.Length);
            if (end <= _end)
            {
                return passage.Length < _end - _start;
            }

            Words += end - Math.Max(start, _end);
            (_start, _end) = (start, end);
            return false;
        }
    }
}
