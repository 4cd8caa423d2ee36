using Bodkin.Threading;

namespace Bodkin.Indexing.Storage;

/// <summary>
/// Finds the repeats of an index within a limit of memory. Half of that holds the repeats that come next, and the index is read
/// again for those that did not fit. The other half holds the places of the grams that are being followed.
/// </summary>
/// <param name="text">The index's text.</param>
/// <param name="table">Its documents.</param>
/// <param name="options">The memory and the threads.</param>
/// <param name="progress">Told of the suffixes that each job has passed.</param>
internal sealed class RepeatSearch(IndexText text, DocumentTable table, StoredIndexOptions options, Action<long>? progress = null)
{
    // Every repeat starts with a gram. A longer one is dearer to compare, and a shorter one starts more repeats that are too
    // short.
    public const int LongestGram = 256;

    // Shorter repeats are so many that they get a reading of their own, which a caller who wants the longest never waits for.
    private const int ShortRepeat = 32;

    // Enough jobs to keep threads busy and a progress bar moving, though each starts with a search of every shard.
    private const int MostJobs = 256;
    private const int LeastShare = 16;

    // A place takes 48 bytes. The rest is for the threads that follow less frequent grams meanwhile.
    private const int BytesPerPlace = 64;
    private const int OthersShare = 8;

    private long MostPlaces => Math.Min(options.MemoryLimit / 2 / BytesPerPlace, Array.MaxLength);

    /// <summary>Each repeat's length and ascending positions: longest first, and then in the order of their bytes.</summary>
    /// <exception cref="InsufficientMemoryException">The places of one gram do not fit.</exception>
    public IEnumerable<(long Length, long[] Positions)> Find(long minLength)
    {
        // A gram that is too frequent is nearly always where some job starts, so it is refused before any work.
        var grams = GramsFor(minLength);
        foreach (byte[] bound in BoundsOf(grams).Where(bound => bound.Length == grams.Length))
        {
            RefuseTooMany(grams.Count(bound), grams.Length);
        }

        (long Least, long Most)[] stages =
            minLength < ShortRepeat ? [(ShortRepeat, long.MaxValue), (minLength, ShortRepeat - 1)] : [(minLength, long.MaxValue)];
        foreach (var lengths in stages)
        {
            for (var list = new RepeatList(text, lengths, options.MemoryLimit / 2); list is not null; list = list.Rest())
            {
                Gather(lengths.Least == minLength ? grams : GramsFor(lengths.Least), list);
                foreach (var repeat in list.InOrder(table))
                {
                    yield return repeat;
                }
            }
        }
    }

    /// <summary>Where each job starts: at evenly spaced suffixes of the largest shard.</summary>
    private static byte[][] BoundsOf(Grams grams)
    {
        if (grams.Sources.MaxBy(source => source.Length) is not { } largest)
        {
            return [];
        }

        int jobs = Math.Clamp(largest.Length / LeastShare, 1, MostJobs);
        return [[], .. Enumerable.Range(1, jobs - 1).Select(job => largest.GramAt(RankOf(job), grams.Length).ToArray())];

        int RankOf(int job) => (int)((long)largest.Length * job / jobs);
    }

    private Grams GramsFor(long minLength) => new(text, (int)Math.Min(minLength, LongestGram));

    private void Gather(Grams grams, RepeatList list)
    {
        byte[][] bounds = BoundsOf(grams);
        int threads = Math.Min(options.Threads, MostJobs), few = (int)(MostPlaces / OthersShare / threads);
        var forFrequent = new RepeatFinder(text, table, grams.Length, list);
        Jobs.Run(bounds.Length, threads, job =>
        {
            var groups = new GramGroups(grams, bounds[job], job + 1 < bounds.Length ? bounds[job + 1] : null, few);
            var finder = new RepeatFinder(text, table, grams.Length, list);
            while (groups.MoveNext())
            {
                RefuseTooMany(groups.Count, grams.Length);
                if (groups.Count <= few)
                {
                    finder.Follow(groups.Positions);
                    continue;
                }

                lock (forFrequent)
                {
                    forFrequent.Follow(grams.Locate(groups.Gram, (int)groups.Count));
                }
            }

            progress?.Invoke(groups.Size);
        });
        GC.KeepAlive(grams);
    }

    private void RefuseTooMany(long places, int gram)
    {
        if (places > MostPlaces)
        {
            long mebibytes = ((places * 2 * BytesPerPlace) >> 20) + 1;
            throw new InsufficientMemoryException($"a passage of {gram} byte{(gram == 1 ? "" : "s")} has {places} places, "
                + (places > Array.MaxLength ? $"but the most is {Array.MaxLength}" : $"which need {mebibytes} MiB of memory"));
        }
    }
}
