using System.Runtime.InteropServices;

namespace Bodkin.Bench.Peers;

/// <summary>Edlib's search for a pattern anywhere in a text. It reports only the ends that have the least distance.</summary>
internal static unsafe partial class Edlib
{
    private const string Library = "libedlib.so.1";
    private const int AnywhereInText = 2;
    private const int DistanceAndEnds = 0;

    public static Answer BestEnds(ReadOnlySpan<byte> pattern, ReadOnlySpan<byte> text, int edits)
    {
        Result result = edlibAlign(pattern, pattern.Length, text, text.Length, new(edits, AnywhereInText, DistanceAndEnds, 0, 0));
        Answer answer = default;
        foreach (int last in new ReadOnlySpan<int>((void*)result.Ends, result.EndCount))
        {
            answer = answer.Add(last + 1L + result.Distance);
        }

        edlibFreeAlignResult(result);
        return result.Status == 0 ? answer : throw new NoResultException("Edlib failed");
    }

    [LibraryImport(Library)]
    private static partial Result edlibAlign(
        ReadOnlySpan<byte> query, int queryLength, ReadOnlySpan<byte> target, int targetLength, Config config);

    [LibraryImport(Library)]
    private static partial void edlibFreeAlignResult(Result result);

    private readonly record struct Config(int Limit, int Mode, int Task, nint Equalities, int EqualityCount);

    private readonly record struct Result(
        int Status, int Distance, nint Ends, nint Starts, int EndCount, nint Alignment, int AlignmentLength, int AlphabetLength);
}
