using Bodkin.Hashing.Words;

namespace Bodkin.Hashing.Passages;

/// <summary>Takes the text that everyone was given out of the documents.</summary>
internal static class Templates
{
    /// <summary>Blanks every run that a template has too. A template shorter than a run is looked for as a whole.</summary>
    public static void Blank(WordRow row, IEnumerable<ArraySegment<int>> templates, OverlapOptions options)
    {
        // Nothing is blanked before all is found, since runs overlap.
        List<Stretch> given = [];
        foreach (var alike in templates.GroupBy(words => Math.Min(words.Count, options.MinWords)))
        {
            Find(row.Words, alike, alike.Key, options.Hash, given);
        }

        foreach (Stretch stretch in given)
        {
            row.Words.Slice(stretch.Start, stretch.Length).Fill(WordRow.BlankOf(row.DocumentAt(stretch.Start)));
        }
    }

    private static void Find(
        ReadOnlySpan<int> words, IEnumerable<ArraySegment<int>> templates, int length, PolynomialHash hash, List<Stretch> given)
    {
        ILookup<int, ArraySegment<int>> runs = templates
            .SelectMany(template => KeysOf(template, length, hash).Select((key, start) => (key, template, start)))
            .ToLookup(run => run.key, run => run.template.Slice(run.start, length));
        ReadOnlySpan<int> keys = KeysOf(words, length, hash);
        int first = given.Count;
        for (int start = 0; start < keys.Length; start++)
        {
            if (!runs.Contains(keys[start]) || !IsAmong(words.Slice(start, length), runs[keys[start]]))
            {
                continue;
            }

            if (given.Count > first && given[^1].End >= start)
            {
                given[^1] = given[^1] with { End = start + length };
            }
            else
            {
                given.Add(new Stretch(start, start + length));
            }
        }
    }

    private static int[] KeysOf(ReadOnlySpan<int> words, int length, PolynomialHash hash)
    {
        int[] keys = new int[RunHashes.CountIn(words, length)];
        RunHashes.Write(words, length, hash, keys);
        return keys;
    }

    private static bool IsAmong(ReadOnlySpan<int> run, IEnumerable<ArraySegment<int>> candidates)
    {
        foreach (ArraySegment<int> candidate in candidates)
        {
            if (run.SequenceEqual(candidate))
            {
                return true;
            }
        }

        return false;
    }
}
