using System.Runtime.InteropServices;

namespace Bodkin.Bench.Peers;

/// <summary>libdivsufsort: its suffix sorter, and its binary search.</summary>
internal static partial class Divsufsort
{
    public const string SorterName = "divsufsort";
    public const string SearchName = "sa_search";

    private const string Library = "libdivsufsort.so.3";

    public static int[] Sort(ReadOnlySpan<byte> text) => Sort(text, GC.AllocateUninitializedArray<int>(text.Length));

    public static int[] Sort(ReadOnlySpan<byte> text, int[] suffixes) =>
        divsufsort(text, suffixes, text.Length) == 0 ? suffixes : throw new NoResultException("divsufsort failed");

    public static int Count(ReadOnlySpan<byte> text, ReadOnlySpan<int> suffixes, ReadOnlySpan<byte> pattern) =>
        sa_search(text, text.Length, pattern, pattern.Length, suffixes, suffixes.Length, out _);

    [LibraryImport(Library)]
    private static partial int divsufsort(ReadOnlySpan<byte> text, Span<int> suffixes, int length);

    [LibraryImport(Library)]
    private static partial int sa_search(
        ReadOnlySpan<byte> text, int length, ReadOnlySpan<byte> pattern, int patternLength,
        ReadOnlySpan<int> suffixes, int suffixCount, out int first);
}
