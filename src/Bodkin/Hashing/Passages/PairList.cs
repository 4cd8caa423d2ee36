namespace Bodkin.Hashing.Passages;

/// <summary>Gathers passages into ranked pairs of documents.</summary>
/// <param name="row">The words that the passages point into.</param>
/// <param name="numbers">For each document of the row, its number in <paramref name="documents"/>.</param>
/// <param name="documents">All documents.</param>
internal sealed class PairList(WordRow row, int[] numbers, Document[] documents)
{
    private readonly List<DocumentPair> _pairs = [];

    /// <summary>Takes what <see cref="PassageFinder.Find"/> gave.</summary>
    public void AddAll(List<Passage>[] found)
    {
        for (int subject = 0; subject < found.Length; subject++)
        {
            Passage[] passages = [.. found[subject]];
            found[subject] = [];
            passages.AsSpan().Sort(static (x, y) => Order(x.StartInB, y.StartInB, x, y, x.StartInA - y.StartInA));
            for (int first = 0, end = 0; first < passages.Length; first = end)
            {
                int other = row.DocumentAt(passages[first].StartInB);
                while (end < passages.Length && passages[end].StartInB < row.PlaceOf(other).End)
                {
                    end++;
                }

                Add(subject, other, new ArraySegment<Passage>(passages, first, end - first));
            }
        }
    }

    public List<DocumentPair> Rank()
    {
        _pairs.Sort(static (x, y) =>
        {
            int order = Math.Max(y.ShareOfA, y.ShareOfB).CompareTo(Math.Max(x.ShareOfA, x.ShareOfB));
            order = order != 0 ? order : Math.Min(y.ShareOfA, y.ShareOfB).CompareTo(Math.Min(x.ShareOfA, x.ShareOfB));
            return order != 0 ? order : x.A != y.A ? x.A - y.A : x.B - y.B;
        });
        return _pairs;
    }

    /// <summary>By start, and there the longest first, so that a passage comes after any that holds it.</summary>
    private static int Order(int start, int otherStart, Passage passage, Passage other, int tie) =>
        start != otherStart ? start - otherStart : passage.Length != other.Length ? other.Length - passage.Length : tie;

    /// <summary>
    /// Drops doubles, and passages that lie inside longer ones in both documents. They come ordered by B, and leave by A.
    /// </summary>
    private void Add(int a, int b, ArraySegment<Passage> segment)
    {
        Span<Passage> passages = segment;
        HashSet<Passage>? insideInB = null;
        var coverOfB = new Cover();
        foreach (Passage passage in passages)
        {
            if (coverOfB.AddIsInside(passage.StartInB, passage.Length))
            {
                (insideInB ??= []).Add(passage);
            }
        }

        passages.Sort(static (x, y) => Order(x.StartInA, y.StartInA, x, y, x.StartInB - y.StartInB));
        (int startOfA, int startOfB, int kept) = (row.PlaceOf(a).Start, row.PlaceOf(b).Start, 0);
        var coverOfA = new Cover();
        Passage previous = default;
        foreach (Passage passage in passages)
        {
            if (passage != previous
                && !(coverOfA.AddIsInside(passage.StartInA, passage.Length) && insideInB?.Contains(passage) == true))
            {
                passages[kept++] = new Passage(passage.StartInA - startOfA, passage.StartInB - startOfB, passage.Length);
            }

            previous = passage;
        }

        double shareOfA = (double)coverOfA.Words / documents[numbers[a]].OwnWords;
        double shareOfB = (double)coverOfB.Words / documents[numbers[b]].OwnWords;
        _pairs.Add(new DocumentPair(numbers[a], numbers[b], shareOfA, shareOfB, segment[..kept]));
    }

    /// <summary>Counts the words under passages that come in <see cref="Order"/>.</summary>
    private struct Cover
    {
        private int _start;
        private int _end;

        public int Words { get; private set; }

        /// <summary>Adds a passage, and says whether it lies inside a longer one.</summary>
        public bool AddIsInside(int start, int length)
        {
            if (start + length <= _end)
            {
                return length < _end - _start;
            }

            Words += start + length - Math.Max(start, _end);
            (_start, _end) = (start, start + length);
            return false;
        }
    }
}
