using System.Text;
using Bodkin.Hashing;
using Bodkin.Hashing.Passages;
using Bodkin.Hashing.Words;

namespace Bodkin.Tests.Hashing;

public class PassageTests
{
    private const string Sentence = "one two three four five six seven eight nine";

    [Fact]
    public void Random_documents_agree_with_the_oracle_even_if_hashes_collide()
    {
        int passages = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            string[] vocabulary = [.. Enumerable.Range(0, seed % 3 == 0 ? random.Next(1, 4) : 40).Select(number => $"w{number}")];
            string[] source = random.GetItems(vocabulary, 40);
            string[] Piece() => random.Next(3) == 0
                ? random.GetItems(vocabulary, random.Next(1, 5))
                : [.. source.Skip(random.Next(35)).Take(random.Next(1, 15))];
            string[] Document() => [.. Enumerable.Range(0, random.Next(1, 6)).SelectMany(_ => Piece())];
            string[][] documents = [Document(), Document(), Document(), Document(), Document()];
            documents[random.Next(5)] = documents[random.Next(5)];
            var options = new OverlapOptions
            {
                MinWords = random.Next(1, 7),
                Hash = PolynomialHash.Create((ulong)(seed % 4 < 2 ? seed % 4 : random.NextInt64(1L << 60))),
            };
            passages += Check(documents, subjects: random.Next(1, 6), template: seed % 5 < 2 ? Piece() : [], options, seed);
        }

        Assert.InRange(passages, 10_000, int.MaxValue);
    }

    [Fact]
    public void A_sentence_in_thousands_of_documents_pairs_none_but_still_lengthens_a_passage()
    {
        string[] texts = [.. Enumerable.Range(0, 5000).Select(number => $"start{number} {Sentence} end{number}")];
        texts[7] = $"first {Sentence} end3";
        Overlaps overlaps = Compare(texts);
        DocumentPair pair = Assert.Single(overlaps.Pairs);
        Assert.Equal((3, 7, new Passage(1, 1, 10)), (pair.A, pair.B, Assert.Single(pair.Passages)));
        Assert.Equal(new CommonRun(0, 1, 5000), overlaps.MostCommon);
    }

    [Theory]
    [InlineData(100, 4950)]
    [InlineData(101, 0)]
    public void Text_is_common_only_past_the_limit(int documents, int pairs)
    {
        Overlaps overlaps = Compare([.. Enumerable.Range(0, documents).Select(number => $"{Sentence} end{number}")]);
        Assert.Equal((pairs, pairs == 0), (overlaps.Pairs.Length, overlaps.MostCommon is not null));
    }

    [Fact]
    public void A_crowd_of_twins_is_paired_with_its_first()
    {
        Overlaps overlaps = Compare([.. Enumerable.Repeat(Sentence, 3000)]);
        Assert.Equal(Enumerable.Range(1, 2999).Select(b => (0, b)), overlaps.Pairs.Select(pair => (pair.A, pair.B)));
        Assert.Equal([new Crowd(0, 3000)], overlaps.Crowds);
    }

    [Fact]
    public void Repeats_make_passages_by_the_sum_and_not_the_product()
    {
        string Repeats(string filler) =>
            string.Concat(Enumerable.Range(0, 5000).Select(number => $"{Sentence} {filler}{number} "));
        Assert.Equal(9999, Assert.Single(Compare(Repeats("a"), Repeats("b")).Pairs).Passages.Count);

        string Drone(int words) => string.Concat(Enumerable.Repeat("la ", words));
        DocumentPair drones = Assert.Single(Compare(Drone(200_000), Drone(150_000)).Pairs);
        Assert.Equal((1, 1, 2), (drones.ShareOfA, drones.ShareOfB, drones.Passages.Count));
    }

    [Fact]
    public void Threads_change_nothing()
    {
        var random = new Random(1);
        string[] words = [.. Enumerable.Range(0, 300).Select(number => $"w{number}")];
        string[] phrases = [.. Enumerable.Range(0, 6000).Select(_ => string.Join(' ', random.GetItems(words, 10)))];
        string[] texts = [.. Enumerable.Range(0, 60).Select(_ => string.Join(' ', random.GetItems(phrases, 200)))];
        string[] Describe(int threads)
        {
            DocumentSet set = SetOf(texts.Select((text, number) => (text, (DocumentRole)(number / 50))));
            Overlaps found = set.Compare(new OverlapOptions { Threads = threads, MaxDocuments = 6 });
            return [$"{found.MostCommon}", .. found.Pairs.Select(pair => $"{pair} {string.Join(' ', pair.Passages)}")];
        }

        string[] alone = Describe(1);
        Assert.InRange(alone.Length, 1000, 2000);
        Assert.Equal(alone, Describe(3));
    }

    [Fact]
    public void A_bucket_with_more_keys_than_usual_is_grouped_all_the_same()
    {
        var groups = new RunGroups(usualRuns: 1);
        groups.Gather([.. Enumerable.Range(0, 103).Select(position => new Run(position % 100 * 64, position))]);
        Assert.Equal([0, 100, 1, 101, 2, 102], groups.Positions.ToArray());
        Assert.Equal([2, 4, 6], groups.Ends);
    }

    [Fact]
    public void Words_past_the_limit_are_refused()
    {
        var set = new DocumentSet(length => new int[length], mostWords: 4);
        WordSplitter splitter = set.CreateSplitter();
        Wording two = splitter.Split("a b"u8, set.Room)!;
        Assert.True(set.TryAdd(two));
        Assert.Null(splitter.Split("a b c"u8, set.Room));
        Assert.True(set.TryAdd(splitter.Split("c d"u8, set.Room)!));
        Assert.False(set.TryAdd(two));
    }

    private static Overlaps Compare(params string[] texts) =>
        SetOf(texts.Select(text => (text, DocumentRole.Subject))).Compare(new OverlapOptions());

    private static DocumentSet SetOf(IEnumerable<(string Text, DocumentRole Role)> documents)
    {
        var set = new DocumentSet(length => new int[length]);
        WordSplitter splitter = set.CreateSplitter();
        foreach ((string text, DocumentRole role) in documents.Where(document => document.Text != ""))
        {
            Assert.True(set.TryAdd(splitter.Split(Encoding.UTF8.GetBytes(text), set.Room)!, role));
        }

        return set;
    }

    private static int Check(string[][] documents, int subjects, string[] template, OverlapOptions options, int seed)
    {
        DocumentRole RoleOf(int number) =>
            number < subjects ? DocumentRole.Subject : number < documents.Length ? DocumentRole.Archive : DocumentRole.Template;
        DocumentSet set = SetOf(documents.Append(template).Select((words, number) => (string.Join(' ', words), RoleOf(number))));
        DocumentPair[] pairs = set.Compare(options).Pairs;
        Assert.Equal(
            pairs.OrderBy(p => (-Math.Max(p.ShareOfA, p.ShareOfB), -Math.Min(p.ShareOfA, p.ShareOfB), p.A, p.B)),
            pairs);
        Assert.All(pairs, pair => Assert.True(pair.A < subjects && pair.A < pair.B && pair.B < documents.Length, $"seed {seed}"));
        string?[][] own = Array.ConvertAll(documents, words => PassageOracle.WithoutTemplate(words, template, options.MinWords));
        for (int a = 0; a < subjects; a++)
        {
            for (int b = a + 1; b < documents.Length; b++)
            {
                List<Passage> expected = documents[a].SequenceEqual(documents[b])
                    ? PassageOracle.Maximal(own[a], own[b], 1).FindAll(passage => passage.StartInA == passage.StartInB)
                    : PassageOracle.Maximal(own[a], own[b], options.MinWords);
                DocumentPair[] found = Array.FindAll(pairs, pair => (pair.A, pair.B) == (a, b));
                Assert.True(found.Length == Math.Min(expected.Count, 1), $"seed {seed}: {found.Length} pairs of {a} and {b}");
                Array.ForEach(found, pair => CheckPair(pair, expected, own, options.MinWords, seed));
            }
        }

        return pairs.Sum(pair => pair.Passages.Count);
    }

    private static void CheckPair(DocumentPair pair, List<Passage> maximal, string?[][] own, int minWords, int seed)
    {
        Assert.Equal(pair.Passages.Distinct(), pair.Passages);
        Assert.All(pair.Passages, passage => Assert.True(maximal.Contains(passage), $"seed {seed}: {passage} is not maximal"));
        var (expected, actual) = (PassageOracle.RunsUnder(maximal, minWords), PassageOracle.RunsUnder(pair.Passages, minWords));
        Assert.True(expected.InA.SequenceEqual(actual.InA), $"seed {seed}: a run of A is missed");
        Assert.True(expected.InB.SequenceEqual(actual.InB), $"seed {seed}: a run of B is missed");
        (int[] inA, int[] inB) = PassageOracle.RunsUnder(maximal, 1);
        double Share(int[] covered, int document) => (double)covered.Length / own[document].Count(word => word is not null);
        Assert.Equal((seed, Share(inA, pair.A), Share(inB, pair.B)), (seed, pair.ShareOfA, pair.ShareOfB));
    }
}
