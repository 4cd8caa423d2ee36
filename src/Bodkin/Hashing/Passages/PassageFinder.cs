using Bodkin.Hashing.Words;
using Bodkin.Vectors;

namespace Bodkin.Hashing.Passages;

/// <summary>
/// Goes through a document. Where a run is in another document, and no passage with that one covers it yet, the run is extended
/// both ways to a passage. A sentence that two documents each hold a thousand times thus makes two thousand passages, not a
/// million, and documents that share nothing never meet. One thread uses it, for documents in ascending order.
/// </summary>
internal sealed unsafe class PassageFinder(WordRow row, RunIndex runs, Twins twins, int minWords)
{
    // Of a run's occurrences in the other document, so many are tried to see which leads furthest.
    private const int MostTries = 32;

    // Records lie all over the index. Those of so many positions are fetched together.
    private const int BatchLength = 64;

    // For each other document, the position at which the last passage with it ends in the document at hand.
    private readonly int[] _reached = new int[row.Documents];

    /// <summary>Adds the document's passages with later ones, as positions in the row. Some come twice.</summary>
    public void FindLater(int document, List<Match> found)
    {
        Stretch[]? ownWords = null;
        foreach (int twin in twins.PartnersOf(document))
        {
            foreach (Stretch own in ownWords ??= row.StretchesOf(document, blank: false))
            {
                (int inA, int inB) = (row.PlaceOf(document).Start + own.Start, row.PlaceOf(twin).Start + own.Start);
                found.Add(new Match(twin, new Passage(inA, inB, own.Length)));
            }
        }

        Find(document, new Stretch(document + 1, row.Documents), repeatedOnly: false, found);
    }

    /// <summary>
    /// Adds the passages that earlier subjects may miss, since they choose only one of the places at which this document holds a
    /// run. A is this document.
    /// </summary>
    public void FindEarlier(int document, List<Match> found) =>
        Find(document, new Stretch(0, Math.Min(document, row.Subjects)), repeatedOnly: true, found);

    private void Find(int document, Stretch others, bool repeatedOnly, List<Match> found)
    {
        Stretch place = row.PlaceOf(document);
        Span<int> records = runs.Records;
        ReadOnlySpan<int> recordAt = place.Length < minWords ? [] : runs.RecordAt.Slice(place.Start, place.Length - minWords + 1);
        Span<int> picked = stackalloc int[BatchLength];
        for (int first = 0; first < recordAt.Length; first += BatchLength)
        {
            ReadOnlySpan<int> batch = recordAt.Slice(first, Math.Min(BatchLength, recordAt.Length - first));
            ReadOnlySpan<int> words = picked[..Pick(batch, repeatedOnly, picked)];
            foreach (int word in words)
            {
                RawMemory.Prefetch(Unsafe.AsPointer(ref records[Math.Abs(batch[word])]));
            }

            foreach (int word in words)
            {
                Visit(document, place.Start + first + word, new Holder(records[Math.Abs(batch[word])..]), others, found);
            }
        }
    }

    /// <summary>Lists the indexes that have a record, and returns how many. Most batches have none.</summary>
    private static int Pick(ReadOnlySpan<int> batch, bool repeatedOnly, Span<int> picked)
    {
        int count = 0;
        int first = repeatedOnly ? batch.IndexOfAnyInRange(int.MinValue, -1) : batch.IndexOfAnyExcept(0);
        for (int index = first; (uint)index < (uint)batch.Length; index++)
        {
            picked[count] = index;
            count += (repeatedOnly ? batch[index] : batch[index] | -batch[index]) >>> 31;
        }

        return count;
    }

    private void Visit(int document, int position, Holder first, Stretch others, List<Match> found)
    {
        // The other documents' words are all asked for before the first is waited for.
        bool isNew = false;
        for (Holder holder = first; holder.Exists && holder.Document < others.End; holder = holder.Next)
        {
            if (_reached[holder.Document] < position + minWords && holder.Document >= others.Start)
            {
                RawMemory.Prefetch(Unsafe.AsPointer(ref row.Words[holder.Positions[0]]));
                isNew = true;
            }
        }

        for (Holder holder = first; isNew && holder.Exists && holder.Document < others.End; holder = holder.Next)
        {
            int other = holder.Document;
            if (_reached[other] < position + minWords && other >= others.Start && !twins.AreTwins(document, other))
            {
                Passage passage = Extend(position, holder.Positions);
                _reached[other] = passage.StartInA + passage.Length;
                found.Add(new Match(other, passage));
            }
        }
    }

    private Passage Extend(int position, ReadOnlySpan<int> occurrences)
    {
        ReadOnlySpan<int> words = row.Words;
        (int twin, int after) = (0, 0);
        foreach (int occurrence in occurrences[..Math.Min(occurrences.Length, MostTries)])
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

/// <summary>A passage, and the document that is its B.</summary>
internal readonly record struct Match(int Other, Passage Passage);
