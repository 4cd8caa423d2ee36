namespace Bodkin.Bench.Racing;

/// <summary>A folder for one race's inputs and outputs, on the same disk as the corpora.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder =
        Directory.CreateDirectory(Path.Combine(Cache.Folder, $"scratch-{Environment.ProcessId}"));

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
