// The memory limit, from copies of the files that Linux shows under each kind of set-up.
#include "core/memory/cgroup.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

namespace {

class cgroup : public testing::Test {
 protected:
  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

  void TearDown() override { std::filesystem::remove_all(root_); }

  void write(const std::string& path, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(root_ + path).parent_path());
    std::ofstream(root_ + path, std::ios::app) << text << '\n';
  }
  void join(const std::string& line) const { write("/proc/self/cgroup", line); }
  void mount(const std::string& top_and_folder, const std::string& kind) const {
    write("/proc/self/mountinfo", "30 23 0:26 " + top_and_folder + " rw shared:4 - " + kind);
  }
  std::size_t limit() const { return saddlepoint::core::cgroup_memory_limit(root_); }

 private:
  std::string root_ = testing::TempDir() + "saddlepoint_cgroup_" + std::to_string(getpid());
};

TEST_F(cgroup, another_system_has_no_limit) { EXPECT_EQ(limit(), none); }

TEST_F(cgroup, a_container_sees_its_group_as_the_root) {
  join("0::/");
  mount("/ /sys/fs/cgroup", "cgroup2 cgroup rw");
  write("/sys/fs/cgroup/memory.max", "1000");
  EXPECT_EQ(limit(), 1000U);
}

TEST_F(cgroup, a_job_has_the_least_limit_on_its_path) {
  join("0::/jobs/job:7/step");
  mount("/ /", "ext4 /dev/sda1 rw");
  mount("/ /sys/fs/cgroup", "cgroup2 cgroup2 rw,nsdelegate");
  write("/sys/fs/cgroup/jobs/other/memory.max", "5");
  write("/sys/fs/cgroup/jobs/job:7/step/memory.max", "max");
  EXPECT_EQ(limit(), none);
  write("/sys/fs/cgroup/jobs/memory.max", "3000");
  EXPECT_EQ(limit(), 3000U);
  write("/sys/fs/cgroup/jobs/job:7/memory.max", "2000");
  EXPECT_EQ(limit(), 2000U);
}

TEST_F(cgroup, version_1_beside_version_2) {
  join("5:cpu:/other\n4:blkio,memory:/slurm/job\n0::/");
  mount("/ /sys/fs/cgroup/unified", "cgroup2 cgroup2 rw");
  mount("/ /sys/fs/cgroup/cpu", "cgroup cgroup rw,cpu");
  mount("/ /cgroup/the\\040memory", "cgroup cgroup rw,blkio,memory");
  write("/cgroup/the memory/memory.limit_in_bytes", "9223372036854771712");
  write("/cgroup/the memory/other/memory.limit_in_bytes", "5");
  write("/cgroup/the memory/slurm/job/memory.limit_in_bytes", "4000");
  EXPECT_EQ(limit(), 4000U);
}

TEST_F(cgroup, a_mount_may_show_only_a_part_of_the_tree) {
  join("4:memory:/docker/abc/inner");
  mount("/docker/ab /elsewhere", "cgroup cgroup ro,memory");
  mount("/docker/abc /sys/fs/cgroup/memory", "cgroup cgroup ro,memory");
  write("/elsewhere/memory.limit_in_bytes", "5");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "7000");
  EXPECT_EQ(limit(), 7000U);
  write("/sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "6000");
  EXPECT_EQ(limit(), 6000U);
}

}  // namespace
