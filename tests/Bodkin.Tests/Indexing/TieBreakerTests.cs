using Bodkin.Indexing.Sorting;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Indexing;

public sealed unsafe class TieBreakerTests
{
    [Theory]
    [InlineData(2, 3000, 1)]
    [InlineData(7, 500, 3)]
    [InlineData(100, 20, 2)]
    [InlineData(600, 5, 3)]
    [InlineData(9000, 1, 1)]
    public void Copies_of_a_phrase_are_all_settled(int copies, int phraseLength, int changes)
    {
        var random = new Random(copies);
        int[] phrase = Noise(random, phraseLength);
        List<int> text = [];
        for (int copy = 0; copy < copies; copy++)
        {
            text.AddRange([.. phrase, .. Noise(random, 4 + phraseLength)]);
            for (int change = 1; change < changes; change++)
            {
                text[^(1 + random.Next(4 + (2 * phraseLength)))] = random.Next(3);
            }
        }

        Assert.True(Settles([.. text, .. Noise(random, text.Count)]));
    }

    [Theory]
    [InlineData(300, true)]
    [InlineData(3000, false)]
    public void A_periodic_stretch_is_sorted_apart_if_there_is_room(int length, bool hasRoom)
    {
        var random = new Random(1);
        int[] stretch = [.. Enumerable.Range(0, length).Select(index => index % 3)];
        Assert.Equal(hasRoom, Settles([.. Noise(random, 500), .. stretch, .. Noise(random, 500)]));
    }

    [Fact]
    public void Seeded_texts_keep_the_order_of_their_suffixes()
    {
        bool[] settled = [.. Enumerable.Range(0, 300).Select(seed => new Random(seed)).Select(random =>
            Settles([.. Texts.Repetitive(random, TieBreaker.ShortestText + random.Next(600), Texts.Alphabet(random))]))];
        Assert.Equal([false, true], settled.Distinct().Order());
    }

    private static int[] Noise(Random random, int length) => [.. Enumerable.Range(0, length).Select(_ => random.Next(1 << 20))];

    /// <summary>Checks that the new names sort the suffixes as the old ones did, and returns whether all differ.</summary>
    private static bool Settles(int[] symbols)
    {
        int[] text = [.. symbols, -1], alphabet = [.. text.Distinct().Order()];
        using GuardedMemory forNames = new(sizeof(int) * text.Length), forSlots = new(sizeof(int) * text.Length);
        using var workshop = new Workshop(text.Length, threads: 1);
        int[] dense = Array.ConvertAll(text, symbol => Array.BinarySearch(alphabet, symbol));
        fixed (int* names = forNames.Place<int>(dense, true), slots = forSlots.Place<int>(dense, true))
        {
            TieBreaker.Rank(names, text.Length, alphabet.Length, slots, workshop);
            int distinct = LeftTies.Settle(names, text.Length, slots, default, workshop);
            int[] renamed = new Span<int>(names, text.Length).ToArray();
            Assert.True(renamed.Distinct().Order().SequenceEqual(Enumerable.Range(0, distinct)));
            Assert.True(NaiveSort(renamed).SequenceEqual(NaiveSort(text)));
            return distinct == text.Length;
        }
    }

    private static int[] NaiveSort(int[] text)
    {
        int[] suffixes = [.. Enumerable.Range(0, text.Length)];
        Array.Sort(suffixes, (left, right) => text.AsSpan(left).SequenceCompareTo(text.AsSpan(right)));
        return suffixes;
    }
}
