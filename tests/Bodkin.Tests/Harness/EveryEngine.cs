namespace Bodkin.Tests.Harness;

/// <summary>Holds every engine, at every width and through every method, to the oracle's answer.</summary>
internal static class EveryEngine
{
    /// <returns>How many hits the texts hold, so that a caller can tell that its data tests something.</returns>
    public static int AgreesWithOracle(Scenario scenario, params string[] texts) =>
        scenario.Form == TextForm.Utf16 ? Check<char>(scenario, texts) : Check<byte>(scenario, texts);

    private static int Check<T>(Scenario scenario, string[] texts)
        where T : unmanaged
    {
        Oracle<T> oracle = scenario.Oracle<T>();
        Answers<T>[] answers = [.. texts.Select(text => new Answers<T>(oracle, Units.Of<T>(text)))];
        using var memory = new GuardedMemory(sizeof(char) * answers.Max(answer => answer.Text.Length));
        foreach ((string name, Searcher<T> searcher) in scenario.EverySearcher<T>())
        {
            foreach (Answers<T> answer in answers)
            {
                try
                {
                    answer.Check(searcher, memory);
                }
                catch (Exception failure)
                {
                    throw new InvalidOperationException($"{name}; {scenario}; text {Units.Show<T>(answer.Text)}", failure);
                }
            }
        }

        return answers.Sum(answer => answer.Hits.Length);
    }

    private sealed class Answers<T>
        where T : unmanaged
    {
        private readonly Hit[] _winners;
        private readonly Hit[] _hitsInRange;
        private readonly int _from;
        private readonly int _to;

        public Answers(Oracle<T> oracle, T[] text)
        {
            Hit[] occurrences = oracle.Occurrences(text);
            Text = text;
            Hits = oracle.Choose(occurrences);
            _winners = oracle.Winners(occurrences);

            // Streams and threads search a range of starts, whose ends may fall inside a hit or a character.
            var random = new Random(text.Length + occurrences.Length);
            _from = random.Next((text.Length / 2) + 1);
            _to = random.Next(_from, text.Length + 1);
            _hitsInRange = oracle.Choose([.. occurrences.Where(StartsInRange)]);
        }

        public T[] Text { get; }

        public Hit[] Hits { get; }

        public void Check(Searcher<T> searcher, GuardedMemory memory)
        {
            ReadOnlySpan<T> text = memory.Place<T>(Text, atEnd: true);
            Same("FindAll", Hits, searcher.FindAll(text));
            CheckSingleAnswers(searcher, text);

            text = memory.Place<T>(Text, atEnd: false);
            Same("EnumerateHits", Hits, Drain(searcher.EnumerateHits(text)));
            CheckSingleAnswers(searcher, text);

            Same("EnumerateHits in a range", _hitsInRange, Drain(searcher.EnumerateHits(text, _from, _to)));
            Same("Count in a range", [(long)_hitsInRange.Length], [searcher.Count(text, _from, _to)]);
            if (searcher.Options.Kind != MatchKind.Overlapping)
            {
                Same("EnumerateCover", [.. _winners.Where(StartsInRange)], Drain(searcher.EnumerateCover(text, _from, _to)));
            }
        }

        private void CheckSingleAnswers(Searcher<T> searcher, ReadOnlySpan<T> text)
        {
            int any = Math.Min(Hits.Length, 1);
            Same("IsMatch", [any == 1], [searcher.IsMatch(text)]);
            Same("Count", [(long)Hits.Length], [searcher.Count(text)]);
            Same("TryFind", Hits.AsSpan(..any), searcher.TryFind(text, out Hit first) ? [first] : []);
            Same("TryFindLast", _winners.AsSpan(^any..), searcher.TryFindLast(text, out Hit last) ? [last] : []);
        }

        private bool StartsInRange(Hit hit) => hit.Index >= _from && hit.Index < _to;

        private void Same<TAnswer>(string method, ReadOnlySpan<TAnswer> expected, ReadOnlySpan<TAnswer> actual)
        {
            if (Difference.Between(expected, actual) is string difference)
            {
                Assert.Fail($"{method} (the range is {_from} to {_to}): {difference}");
            }
        }

        private static Hit[] Drain(HitEnumerator<T> enumerator)
        {
            List<Hit> hits = [];
            foreach (Hit hit in enumerator)
            {
                hits.Add(hit);
            }

            return [.. hits];
        }
    }
}
