namespace Bodkin.Bench.Workloads;

/// <summary>The folder that bench/fetch and bench/run fill.</summary>
internal static class Cache
{
    public static string Folder { get; } = Environment.GetEnvironmentVariable("BODKIN_BENCH_CACHE") is { Length: > 0 } folder
        ? Path.GetFullPath(folder)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache", "bodkin-bench");

    public static string Existing(string name)
    {
        string path = Path.Combine(Folder, name);
        return Path.Exists(path) ? path : throw new BenchException($"{path} is missing: bench/run makes it");
    }
}
