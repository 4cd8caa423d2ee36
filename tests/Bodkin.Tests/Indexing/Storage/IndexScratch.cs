using System.Text;
using Bodkin.Indexing;

namespace Bodkin.Tests.Indexing.Storage;

/// <summary>A scratch folder for indexes.</summary>
internal sealed class IndexScratch : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("bodkin-");

    public string Folder => PathOf("index");

    /// <summary>The documents of an index, each as <c>name=text</c>.</summary>
    public static string Contents(StoredIndex index) => string.Join(' ', index.Documents.Select((document, number) =>
        $"{document.Name}={Encoding.UTF8.GetString(TextOf(index, number))}"));

    /// <summary>Verifies an index, and returns its documents.</summary>
    public static string Contents(string folder)
    {
        using var index = StoredIndex.Open(folder);
        index.Verify();
        return Contents(index);
    }

    public static byte[] TextOf(StoredIndex index, int document)
    {
        byte[] buffer = new byte[index.Documents[document].Length + 1];
        return buffer[..index.Read(document, 0, buffer)];
    }

    /// <summary>Adds documents, each given as <c>name=text</c>.</summary>
    public static void Commit(StoredIndexWriter writer, string documents)
    {
        using (writer)
        {
            foreach (string[] parts in documents.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(each => each.Split('=')))
            {
                writer.Add(parts[0], parts[1]);
            }

            writer.Commit();
        }
    }

    public string PathOf(string name) => Path.Join(_root.FullName, name);

    public string Build(string documents, int? shardLength = null, string name = "index")
    {
        Commit(StoredIndexWriter.Create(PathOf(name), new() { ShardLength = shardLength }), documents);
        return PathOf(name);
    }

    public string[] ShardFiles() => [.. Directory.GetFiles(Folder, "*.shard").Order(StringComparer.Ordinal)];

    public void Dispose() => _root.Delete(recursive: true);
}
