#include "unpacking/unpack.hpp"

#include "formats/binary_files.hpp"
#include "unpacking/excel_file.hpp"
#include "unpacking/named_arrays.hpp"

namespace wayfield {

std::string unpacked(std::string bytes) {
  UnpackedSize size;
  if (is_numpy(bytes)) return bare_table(read_numpy(bytes, size));
  if (is_matlab_5(bytes)) {
    const std::vector<NamedArray> arrays = read_matlab(bytes, size);
    const std::optional<std::string> behaviour = behaviour_tables(arrays);
    return behaviour ? *behaviour : tables_of(arrays);
  }
  if (!is_zip(bytes)) return bytes;
  ZipArchive archive(bytes, size);
  if (archive.has("xl/workbook.xml")) return read_workbook(archive);
  std::vector<NamedArray> arrays;
  for (const std::string& name : archive.names()) {
    if (!name.ends_with(".npy")) continue;
    arrays.push_back(read_numpy(archive.read(name), size, OnOtherTypes::skip));
    arrays.back().name = name.substr(0, name.size() - 4);
  }
  if (arrays.empty())
    throw InputError("This zip archive is neither an Excel workbook nor a NumPy .npz file. Unpack it first.");
  return tables_of(arrays);
}

}  // namespace wayfield
