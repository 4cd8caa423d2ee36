using System.Text;
using Bodkin.Engines;

namespace Bodkin.Bench.Workloads;

/// <summary>Builds searchers past the planner, at the widest vectors in use.</summary>
internal static class ForcedEngine
{
    /// <summary>In any encoding but UTF-8, the patterns are raw bytes.</summary>
    public static Searcher<byte> ForBytes(string[] patterns, Encoding encoding, SearchOptions? options, EngineKind engine) =>
        Create<byte>(patterns, pattern => encoding.GetBytes(pattern), options, unicode: encoding is UTF8Encoding, engine);

    public static Searcher<char> ForChars(string[] patterns, SearchOptions? options, EngineKind engine) =>
        Create<char>(patterns, pattern => pattern, options, unicode: true, engine);

    private static Searcher<T> Create<T>(
        string[] patterns, Func<string, ReadOnlySpan<T>> encode, SearchOptions? options, bool unicode, EngineKind engine)
        where T : unmanaged
    {
        var list = new PatternList<T>();
        Array.ForEach(patterns, pattern => list.Add(encode(pattern)));
        return Searcher.Create(list, options, unicode, engine, Searcher.VectorBits);
    }
}
