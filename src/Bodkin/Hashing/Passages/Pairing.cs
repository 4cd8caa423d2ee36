using Bodkin.Threading;

namespace Bodkin.Hashing.Passages;

/// <summary>Finds the pairs of every subject, on several threads.</summary>
internal static class Pairing
{
    /// <summary>The pairs by subject. Each thread makes a finder and a maker of its own.</summary>
    public static DocumentPair[][] Find(WordRow row, int threads, Func<PassageFinder> createFinder, Func<PairMaker> createMaker)
    {
        var fromLater = new List<Match>?[row.Subjects];
        Jobs.Run(row.Documents, threads, () =>
        {
            (PassageFinder finder, List<Match> found) = (createFinder(), []);
            return document =>
            {
                found.Clear();
                finder.FindEarlier(document, found);
                lock (fromLater)
                {
                    found.ForEach(match => (fromLater[match.Other] ??= []).Add(new Match(document, match.Passage.Mirror())));
                }
            };
        });

        var pairs = new DocumentPair[row.Subjects][];
        Jobs.Run(row.Subjects, threads, () =>
        {
            (PassageFinder finder, PairMaker maker, List<Match> found) = (createFinder(), createMaker(), []);
            return subject =>
            {
                found.Clear();
                finder.FindLater(subject, found);
                found.AddRange(CollectionsMarshal.AsSpan(fromLater[subject]));
                fromLater[subject] = null;
                pairs[subject] = maker.Make(subject, CollectionsMarshal.AsSpan(found));
            };
        });
        return pairs;
    }
}
