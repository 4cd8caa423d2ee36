namespace Bodkin.Bench.Racing;

/// <summary>A folder for one race's inputs and outputs, on the same disk as the corpora.</summary>
internal sealed class Scratch : IDisposable
{
    private const string Prefix = "scratch-";

    private readonly DirectoryInfo folder;

    public Scratch()
    {
        // A run that was killed can leave gigabytes behind.
        DirectoryInfo cache = Directory.CreateDirectory(Cache.Folder);
        foreach (DirectoryInfo left in cache.GetDirectories($"{Prefix}*"))
        {
            if (!Directory.Exists($"/proc/{left.Name[Prefix.Length..]}"))
            {
                left.Delete(recursive: true);
            }
        }

        folder = cache.CreateSubdirectory($"{Prefix}{Environment.ProcessId}");
    }

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Write(string name, ReadOnlySpan<byte> bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string WriteLines(string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(PathOf(name), lines);
        return PathOf(name);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
