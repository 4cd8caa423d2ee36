using System.Runtime.InteropServices;

namespace Bodkin.Bench.Peers;

/// <summary>A Hyperscan database of literals, in block mode, for this processor. It finds overlapping occurrences.</summary>
internal sealed unsafe partial class Hyperscan : IDisposable
{
    private const string Library = "libhs.so.5";
    private const uint BlockMode = 1;

    private readonly nint onHit = Shim.Export("on_hyperscan_hit");
    private readonly nint database;
    private readonly nint scratch;

    private Hyperscan(nint database)
    {
        this.database = database;
        Check(hs_alloc_scratch(database, ref scratch));
    }

    /// <summary>The bytes that the database holds.</summary>
    public long Size
    {
        get
        {
            Check(hs_database_size(database, out nint size));
            return size;
        }
    }

    public static Hyperscan Compile(NativePatterns patterns)
    {
        int[] ids = [.. Enumerable.Range(0, patterns.Count)];
        int status = hs_compile_lit_multi(
            patterns.Starts, new uint[ids.Length], ids, patterns.Lengths, ids.Length, BlockMode, 0,
            out nint database, out nint* error);
        GC.KeepAlive(patterns);
        return status == 0 ? new(database) : throw new NoResultException($"Hyperscan: {Marshal.PtrToStringUTF8(*error)}");
    }

    /// <summary>Loads the database from the cache, since a large one takes a minute to compile.</summary>
    public static Hyperscan Cached(NativePatterns patterns)
    {
        string path = PathFor(patterns);
        if (!File.Exists(path))
        {
            using Hyperscan compiled = Compile(patterns);
            compiled.Save(patterns);
        }

        byte[] bytes = File.ReadAllBytes(path);
        Check(hs_deserialize_database(bytes, bytes.Length, out nint database));
        return new(database);
    }

    public void Save(NativePatterns patterns)
    {
        string path = PathFor(patterns);
        string part = $"{path}.{Environment.ProcessId}";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        Check(hs_serialize_database(database, out byte* bytes, out nint length));
        File.WriteAllBytes(part, new ReadOnlySpan<byte>(bytes, (int)length));
        NativeMemory.Free(bytes);
        File.Move(part, path, overwrite: true);
    }

    public Answer? Ends(ReadOnlySpan<byte> text)
    {
        Answer answer = default;
        Check(hs_scan(database, text, text.Length, 0, scratch, onHit, &answer));
        return answer;
    }

    public void Dispose()
    {
        Check(hs_free_scratch(scratch));
        Check(hs_free_database(database));
    }

    // A database is tuned for one version of Hyperscan and one kind of processor.
    private static string PathFor(NativePatterns patterns)
    {
        Span<long> platform = stackalloc long[4];
        platform.Clear();
        Check(hs_populate_platform(platform));
        string version = Marshal.PtrToStringUTF8(hs_version())!.Split(' ')[0];
        return Path.Combine(Cache.Folder, "hyperscan", $"{version}-{platform[0]}-{platform[1]}-{patterns.Digest()}.db");
    }

    private static void Check(int status)
    {
        if (status != 0)
        {
            throw new NoResultException($"Hyperscan gave error {status}");
        }
    }

    [LibraryImport(Library)]
    private static partial int hs_compile_lit_multi(
        ReadOnlySpan<nint> patterns, ReadOnlySpan<uint> flags, ReadOnlySpan<int> ids, ReadOnlySpan<nint> lengths, int count,
        uint mode, nint platform, out nint database, out nint* error);

    [LibraryImport(Library)]
    private static partial int hs_scan(
        nint database, ReadOnlySpan<byte> text, int length, uint flags, nint scratch, nint onHit, Answer* answer);

    [LibraryImport(Library)]
    private static partial int hs_alloc_scratch(nint database, ref nint scratch);

    [LibraryImport(Library)]
    private static partial int hs_database_size(nint database, out nint size);

    [LibraryImport(Library)]
    private static partial int hs_serialize_database(nint database, out byte* bytes, out nint length);

    [LibraryImport(Library)]
    private static partial int hs_deserialize_database(ReadOnlySpan<byte> bytes, nint length, out nint database);

    [LibraryImport(Library)]
    private static partial int hs_populate_platform(Span<long> platform);

    [LibraryImport(Library)]
    private static partial nint hs_version();

    [LibraryImport(Library)]
    private static partial int hs_free_scratch(nint scratch);

    [LibraryImport(Library)]
    private static partial int hs_free_database(nint database);
}
