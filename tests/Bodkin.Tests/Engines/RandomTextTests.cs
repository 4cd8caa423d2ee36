using Bodkin.Tests.Harness;
using CsCheck;

namespace Bodkin.Tests.Engines;

public class RandomTextTests
{
    /// <summary>Set BODKIN_TEST_ROUNDS to try more seeds than the one round of a normal run.</summary>
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("BODKIN_TEST_ROUNDS"), out int n) ? n : 1;

    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void One_pattern(string alphabet) => CheckEveryOption(alphabet, most: 1);

    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void A_few_patterns(string alphabet) => CheckEveryOption(alphabet, most: 8);

    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void Dozens_of_patterns(string alphabet) => CheckEveryOption(alphabet, most: 80);

    /// <summary>CsCheck shrinks a failure to a few letters, and prints the seed that repeats it.</summary>
    [Fact]
    public void Any_small_search()
    {
        Gen<char> letter = Gen.Char["kK\u212A \0"];
        Gen<SearchOptions> anyOptions = Gen.Int[0, Scenario.AllOptions.Length - 1].Select(i => Scenario.AllOptions[i]);
        var searches =
            Gen.Select(Gen.Enum<TextForm>(), anyOptions, Gen.String[letter, 1, 5].Array[1, 5], Gen.String[letter, 0, 300]);

        // Sample's seed fixes only its first case, so cases are drawn here, and it gets only one that fails, to shrink.
        var random = new PCG(stream: 0, seed: 1);
        for (int drawn = 0; drawn < 200 * Rounds; drawn++)
        {
            string seed = random.ToString();
            var search = searches.Generate(random, null, out _);
            if (Record.Exception(() => Check(search)) is { } failure)
            {
                searches.Sample(Check, seed: seed, iter: 10_000, threads: 1);
                Assert.Fail(failure.ToString());
            }
        }

        static void Check((TextForm Form, SearchOptions Options, string[] Patterns, string Text) search) =>
            EveryEngine.AgreesWithOracle(new Scenario("CsCheck", search.Form, search.Patterns, search.Options), search.Text);
    }

    private static void CheckEveryOption(string name, int most)
    {
        Alphabet alphabet = Alphabet.Named(name);
        int seed = 1_000_000 * most;
        int hits = 0;
        for (int round = 0; round < Rounds; round++)
        {
            foreach (var (form, options) in Scenario.Forms.SelectMany(_ => Scenario.AllOptions, ValueTuple.Create))
            {
                var random = new Random(++seed + name.Sum(letter => 131 * letter));

                // Engines choose their filters by the shortest pattern, so that varies most.
                int shortest = random.GetItems([1, 1, 2, 3, 4, 5, 6, 8, 12, 17, 33], 1)[0];
                string[] patterns = alphabet.Patterns(random, random.Next((most + 3) / 4, most + 1), shortest, shortest + 4);
                string[] texts = [.. ((int[])[3, 20, 100, 250, 700]).Select(length => alphabet.Text(random, patterns, length))];
                hits += EveryEngine.AgreesWithOracle(new Scenario($"{name}, seed {seed}", form, patterns, options), texts);
            }
        }

        Assert.InRange(hits, 100, int.MaxValue);
    }
}
