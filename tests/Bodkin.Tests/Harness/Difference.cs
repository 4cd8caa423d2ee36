namespace Bodkin.Tests.Harness;

/// <summary>
/// Compares long lists far faster than <c>Assert.Equal</c> does, which matters when it is done a million times.
/// </summary>
internal static class Difference
{
    /// <summary>Where two lists first differ, in words, or null if they are equal.</summary>
    public static string? Between<TItem>(ReadOnlySpan<TItem> expected, ReadOnlySpan<TItem> actual)
    {
        int same = expected.CommonPrefixLength(actual);
        return same == expected.Length && same == actual.Length
            ? null
            : $"item {same} should be {Show(expected[same..])} but is {Show(actual[same..])}";
    }

    private static string Show<TItem>(ReadOnlySpan<TItem> rest) => rest.IsEmpty ? "absent" : $"{rest[0]}";
}
