using Bodkin.Hashing.Passages;

namespace Bodkin.Tests.Hashing;

/// <summary>
/// Finds passages by trying every place of one document against every place of the other. Null is a word from a template.
/// </summary>
internal static class PassageOracle
{
    public static string?[] WithoutTemplate(string[] words, string[] template, int minWords)
    {
        string?[] own = [.. words];
        foreach (Passage given in Maximal(words, template, Math.Min(minWords, template.Length)))
        {
            Array.Clear(own, given.StartInA, given.Length);
        }

        return own;
    }

    public static List<Passage> Maximal(string?[] a, string?[] b, int minWords)
    {
        bool Same(int i, int j) => i >= 0 && j >= 0 && i < a.Length && j < b.Length && a[i] is not null && a[i] == b[j];
        List<Passage> passages = [];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++)
            {
                int length = 0;
                while (!Same(i - 1, j - 1) && Same(i + length, j + length))
                {
                    length++;
                }

                if (length >= Math.Max(minWords, 1))
                {
                    passages.Add(new Passage(i, j, length));
                }
            }
        }

        return passages;
    }

    /// <summary>Where each run of words that the passages hold starts, in A and in B.</summary>
    public static (int[] InA, int[] InB) RunsUnder(IEnumerable<Passage> passages, int length)
    {
        int[] Starts(Func<Passage, int> start) =>
        [
            .. passages.SelectMany(passage => Enumerable.Range(start(passage), Math.Max(passage.Length - length + 1, 0)))
                .Distinct().Order(),
        ];
        return (Starts(passage => passage.StartInA), Starts(passage => passage.StartInB));
    }
}
