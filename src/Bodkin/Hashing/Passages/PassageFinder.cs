using Bodkin.Hashing.Words;

namespace Bodkin.Hashing.Passages;

/// <summary>
/// Goes through each document once. Where a run is in another document, and no passage with that one covers it yet, the run is
/// extended both ways to a passage. A sentence that two documents each hold a thousand times thus makes two thousand passages,
/// not a million, and documents that share nothing never meet.
/// </summary>
internal sealed class PassageFinder(WordRow row, RunIndex runs, Twins twins, int minWords)
{
    // Of a run's occurrences in the other document, so many are tried to see which leads furthest.
    private const int MostTries = 32;

    // For each other document, the position at which the last passage with it ends in the document at hand.
    private readonly int[] _reached = new int[row.Documents];

    /// <summary>For each subject, its passages with later documents, by their positions in the row. Some come twice.</summary>
    public List<Passage>[] Find()
    {
        List<Passage>[] passages = [.. Enumerable.Range(0, row.Subjects).Select(PassagesWithTwins)];
        ReadOnlySpan<int> recordAt = runs.RecordAt;
        for (int document = 0; document < row.Documents; document++)
        {
            Stretch place = row.PlaceOf(document);
            for (int position = place.Start; position + minWords <= place.End; position++)
            {
                if (recordAt[position] != 0)
                {
                    Visit(document, position, passages);
                }
            }
        }

        return passages;
    }

    private List<Passage> PassagesWithTwins(int document)
    {
        List<Passage> passages = [];
        Stretch[]? ownWords = null;
        foreach (int twin in twins.PartnersOf(document))
        {
            foreach (Stretch own in ownWords ??= row.StretchesOf(document, blank: false))
            {
                passages.Add(
                    new Passage(row.PlaceOf(document).Start + own.Start, row.PlaceOf(twin).Start + own.Start, own.Length));
            }
        }

        return passages;
    }

    private void Visit(int document, int position, List<Passage>[] passages)
    {
        ReadOnlySpan<int> records = runs.Records;
        int record = Math.Abs(runs.RecordAt[position]);
        bool isRepeated = runs.RecordAt[position] < 0;
        for (int holder = record + 1, left = records[record]; left > 0; left--, holder += 2 + records[holder + 1])
        {
            // An earlier document has covered this place already, unless it had several here to choose from.
            int other = records[holder];
            if (_reached[other] >= position + minWords || (other < document && !isRepeated)
                || Math.Min(document, other) >= row.Subjects || twins.AreTwins(document, other))
            {
                continue;
            }

            Passage passage = Extend(position, records.Slice(holder + 2, Math.Min(records[holder + 1], MostTries)));
            _reached[other] = passage.StartInA + passage.Length;
            passages[Math.Min(document, other)].Add(
                document < other ? passage : new(passage.StartInB, passage.StartInA, passage.Length));
        }
    }

    private Passage Extend(int position, ReadOnlySpan<int> occurrences)
    {
        ReadOnlySpan<int> words = row.Words;
        (int twin, int after) = (0, 0);
        foreach (int occurrence in occurrences)
        {
            int length = words[position..].CommonPrefixLength(words[occurrence..]);
            (twin, after) = length > after ? (occurrence, length) : (twin, after);
        }

        int before = 0;
        while (words[position - before - 1] == words[twin - before - 1])
        {
            before++;
        }

        return new Passage(position - before, twin - before, before + after);
    }
}
